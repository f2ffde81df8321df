/** Charts of plain numbers, and their layout as a scene. Nothing here knows where the numbers came from. */
package driftlab.figure.chart;
