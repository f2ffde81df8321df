/** Groovy's parser, and the allow-list that turns its tree into the few kinds of node that a script may hold. */
package driftlab.script.syntax;
