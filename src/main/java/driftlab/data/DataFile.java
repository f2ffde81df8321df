package driftlab.data;

import java.io.Serializable;

/**
 * A file of data.
 *
 * @param written as the script names it, or as a pattern found it
 * @param path where that is on this machine
 */
public record DataFile(String written, String path) implements Serializable {}
