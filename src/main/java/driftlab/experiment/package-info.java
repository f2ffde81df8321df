/** The plan of an experiment: its design, measures, outputs and expectations, checked and serialisable. */
package driftlab.experiment;
