package driftlab.kernel;

/** Derives every random stream from the seed, the stream's name, the point and the path, and from nothing else. */
public final class Seeds {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Seeds() {}

    public static long ofStream(long seed, String name) {
        long key = mix(seed + GOLDEN);
        for (int i = 0; i < name.length(); i++) {
            key = child(key, name.charAt(i));
        }
        return key;
    }

    public static long ofPath(long streamKey, int point, long path) {
        return child(child(streamKey, point), path);
    }

    /** The output of SplitMix64 with this index, from 0 (Steele, Lea and Flood 2014). */
    public static long child(long key, long index) {
        return mix(key + (index + 1) * GOLDEN);
    }

    /** A number strictly between 0 and 1. */
    public static double uniform(long key) {
        return ((key >>> 12) + 0.5) * 0x1p-52;
    }

    private static long mix(long word) {
        long z = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
