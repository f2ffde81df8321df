package driftlab.cli;

import driftlab.source.BadInput;
import driftlab.source.ProblemFormatter;
import driftlab.spark.ClusterFailure;
import driftlab.spark.SparkEngine;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Turns whatever stopped a command into a message and an exit code. Only a fault of driftlab's own shows its trace. */
final class ErrorHandler {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private ErrorHandler() {}

    static int report(Throwable trouble, Terminal terminal) {
        for (Throwable cause = trouble; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInput bad) {
                terminal.tell(ProblemFormatter.render(bad));
                return BAD_INPUT;
            }
            if ((cause instanceof ClusterFailure || cause instanceof IOException) && isExiting()) {
                // A signal stops Spark and gives up the folders too, and the user has been told of that.
                return FAILED;
            }
            if (cause instanceof ClusterFailure) {
                terminal.tell(
                        "error: " + cause.getMessage()
                                + "\n  Once that is mended, the same command goes on from the finished work, on either engine.");
                return FAILED;
            }
            if (cause instanceof InvalidPathException path) {
                terminal.tell("error: this system cannot name the file '" + path.getInput()
                        + "'.\n  If the name has accents, run in a UTF-8 locale, such as LC_ALL=C.UTF-8.");
                return BAD_INPUT;
            }
            if (cause instanceof IOException failure) {
                terminal.tell("error: " + describe(failure));
                return FAILED;
            }
            if (cause instanceof OutOfMemoryError) {
                terminal.tell(outOfMemory(String.valueOf(cause.getMessage())));
                return FAILED;
            }
        }
        terminal.tell("error: this is a fault in driftlab. Please report it, with the script and these lines.");
        trouble.printStackTrace(terminal.err());
        return FAILED;
    }

    private static boolean isExiting() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException exiting) {
            return true;
        }
    }

    private static String describe(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof AccessDeniedException) {
            return message + ": permission denied.";
        }
        if (failure instanceof NoSuchFileException) {
            return message + ": there is no such file or folder.";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return message + ": a file is in the way.";
        }
        return failure instanceof java.nio.file.FileSystemException && !message.contains("space")
                ? message + "."
                : "a file could not be read or written: " + message
                        + ".\n  Any earlier result is as it was. Once that is mended, the same command goes on from the finished work.";
    }

    private static String outOfMemory(String kind) {
        if (kind.contains("thread")) {
            return "error: the system would not start another thread.\n  Ask for fewer with --threads.";
        }
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        String more = SparkEngine.isSubmitted()
                ? "spark-submit --driver-memory " + 4 * megabytes + "m"
                : "java -Xmx" + 4 * megabytes + "m -jar driftlab.jar";
        return "error: out of memory, with " + megabytes + " MB to use.\n  Allow more, as in " + more
                + " ..., or use fewer threads. The same command goes on from the finished work.";
    }
}
