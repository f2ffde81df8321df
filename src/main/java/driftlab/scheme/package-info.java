/** An equation to the expressions of one step. Each scheme states its orders and the noise it accepts. */
package driftlab.scheme;
