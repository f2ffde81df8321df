/** A study's experiments and fits as tasks: run into result folders, verified, and compared. */
package driftlab.task;
