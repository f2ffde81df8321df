/** What a path did within its last step: the one account that all measures read. */
package driftlab.path;
