//! From text to polynomials and forms.
