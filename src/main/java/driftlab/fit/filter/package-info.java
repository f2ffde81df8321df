/** The likelihood of a series under a model, by its transition density, the Kalman filter or a particle filter. */
package driftlab.fit.filter;
