"""Sage's objects. These tests run only where Sage is installed."""

from fractions import Fraction

import pytest

import rlct

sage = pytest.importorskip("sage.all")
y, x = sage.QQ["y, x"].gens()


def test_a_polynomial_keeps_its_rings_order():
    result = rlct.prove((y - x / 2 + 1) ** 2 + (x - 2) ** 7, at=(sage.ZZ(0), sage.QQ(2)))
    assert (result.variables, result.rlct) == (("y", "x"), Fraction(9, 14))


def test_other_forms_of_a_polynomial():
    t = sage.ZZ["t"].gen()
    s = t.parent()["s"].gen()
    a, xy = sage.SR.var("a, xy")
    assert rlct.prove(t**3 - t**4).rlct == Fraction(1, 3)
    assert rlct.prove(s**2 - t**3).rlct == Fraction(5, 6)
    assert rlct.prove(sage.Factorization([(x, 2), (y, 3)], unit=sage.QQ(2))).rlct == Fraction(1, 3)
    assert rlct.prove((a - xy / 3) ** 2 - sage.RR("0.75") * a**7).rlct == Fraction(9, 14)


def test_ideals_and_networks():
    assert rlct.prove(x.parent().ideal(x**3, y**2)).rlct == Fraction(5, 12)
    assert rlct.prove(rlct.ideal(sage.vector([x**3, y**2]))).rlct == Fraction(5, 12)
    w = sage.matrix([[x + y, x**2], [x**2, y**2]])
    assert rlct.prove(rlct.network(w, depth=sage.ZZ(2), degree=sage.ZZ(2))).rlct == Fraction(1, 4)


def test_other_coefficients_are_refused():
    a, field = sage.SR.var("a"), sage.QuadraticField(2, embedding=None)
    rounded = sage.RR["z"].gen() / 3
    for f in [sage.GF(7)["z"].gen(), field.gen() * field["z"].gen(), sage.pi * a, sage.I * a, rounded, 1 / x]:
        with pytest.raises(rlct.InputError):
            rlct.prove(f)
