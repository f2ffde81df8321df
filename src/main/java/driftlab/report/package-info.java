/** Says what a plan will do and what a run found: in a few lines, as equations, and as a page. */
package driftlab.report;
