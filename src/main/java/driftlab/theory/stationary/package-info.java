/** The long run of a diffusion: its stationary law, or the bound that attracts it. */
package driftlab.theory.stationary;
