package driftlab.script.eval;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a public method of a builder a statement of its block. The method takes {@link Arguments}, then a {@link Body}
 * if the statement opens a block, and may return a symbol. The interpreter checks the arguments against this first.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Line {
    /** An example, shown in messages and in editors. */
    String value();

    /** The fewest arguments with no name. */
    int least() default 0;

    /** The most arguments with no name. */
    int most() default 0;

    /** The named arguments that have a fixed meaning. */
    String[] options() default {};

    /** Whether it also takes names of the user's choice. */
    boolean open() default false;
}
