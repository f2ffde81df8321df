/** Sets expressions as mathematics, in LaTeX and in MathML. */
package driftlab.report.math;
