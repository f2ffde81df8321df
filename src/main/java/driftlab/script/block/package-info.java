/** One builder for each kind of block. Its annotated methods are the statements that the block takes. */
package driftlab.script.block;
