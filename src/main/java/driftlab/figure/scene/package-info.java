/** Shapes and text at fixed places, and the files that they are written to. Only PNG and PDF load AWT. */
package driftlab.figure.scene;
