/** Draws figures: plain numbers become charts, charts become a scene of shapes, and a scene becomes a file. */
package driftlab.figure;
