/** What happens at a state's bounds: one object for each rule, and the stages that apply them. */
package driftlab.boundary;
