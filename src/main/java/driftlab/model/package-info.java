/** States, transitions and noise placement, turned into drift and diffusion. */
package driftlab.model;
