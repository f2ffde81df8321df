/** The second engine. Spark is not in the jar, and only {@code SparkCluster} and {@code SparkTask} link to it. */
package driftlab.spark;
