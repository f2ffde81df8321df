/** What an equation is like over a whole design: the structure of its noise, its bounds, and its terms in the time. */
package driftlab.analysis;
