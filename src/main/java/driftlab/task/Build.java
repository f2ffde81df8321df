package driftlab.task;

import driftlab.support.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Which driftlab this is. */
public final class Build {
    private static @Nullable String identity;

    private Build() {}

    public static String version() {
        return Resources.text(Build.class, "version.txt").strip();
    }

    /** Differs between two builds of the jar, even of one version, so that neither trusts the other's work. */
    static synchronized String identity() {
        if (identity == null) {
            identity = readIdentity();
        }
        return identity;
    }

    private static String readIdentity() {
        CodeSource source = Build.class.getProtectionDomain().getCodeSource();
        if (source == null || !source.getLocation().getProtocol().equals("file")) {
            return version();
        }
        try (InputStream jar = Files.newInputStream(Path.of(source.getLocation().toURI()))) {
            CRC32C sum = new CRC32C();
            byte[] bytes = new byte[1 << 16];
            for (int count; (count = jar.read(bytes)) > 0; ) {
                sum.update(bytes, 0, count);
            }
            return version() + " " + sum.getValue();
        } catch (IOException | URISyntaxException | IllegalArgumentException notAJar) {
            return version();
        }
    }
}
