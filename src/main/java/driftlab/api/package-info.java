/** Runs studies from Java and returns their tables. Start at {@link driftlab.api.Driftlab}. */
package driftlab.api;
