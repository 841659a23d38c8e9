// Logarithms and powers that give the same bits on every machine.
//
// Those of the C library do not: their last bit depends on its version, and on whether the
// processor has fused multiply-add. These use only what IEEE 754 rounds exactly, as it does sqrt().
// Zeros, infinities and NAN go as in the C library, but for the sign of a zero.
#pragma once

// Within 4 units in the last place.
double portable_log(double x);
double portable_log1p(double x);
double portable_exp(double x);

// Likewise, and exact for the powers of ten from 1e-22 to 1e22.
double portable_log10(double x);

// For a base that is not negative. The error grows with the exponent and the result's logarithm, to
// about 1e-13 of the result. Whole powers up to the 64th are exact if a double can hold them.
double portable_pow(double base, double exponent);
