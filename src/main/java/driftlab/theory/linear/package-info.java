/** Large sparse matrices of numbers: solves, eigenvalues and the Lyapunov equation. */
package driftlab.theory.linear;
