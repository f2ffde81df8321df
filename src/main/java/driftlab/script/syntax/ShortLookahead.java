package driftlab.script.syntax;

import groovyjarjarantlr4.v4.runtime.ParserRuleContext;
import groovyjarjarantlr4.v4.runtime.RuleContext;
import groovyjarjarantlr4.v4.runtime.Token;
import groovyjarjarantlr4.v4.runtime.TokenStream;
import groovyjarjarantlr4.v4.runtime.atn.ATNState;
import groovyjarjarantlr4.v4.runtime.atn.ParserATNSimulator;
import groovyjarjarantlr4.v4.runtime.atn.PrecedencePredicateTransition;
import groovyjarjarantlr4.v4.runtime.atn.PredicateTransition;
import groovyjarjarantlr4.v4.runtime.atn.RuleStopState;
import groovyjarjarantlr4.v4.runtime.atn.RuleTransition;
import groovyjarjarantlr4.v4.runtime.atn.Transition;
import groovyjarjarantlr4.v4.runtime.misc.IntervalSet;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.groovy.parser.antlr4.GroovyLangParser;
import org.apache.groovy.parser.antlr4.GroovyParser;
import org.jspecify.annotations.Nullable;

/**
 * At each choice in Groovy's grammar, takes the first alternative that fits the next few tokens.
 *
 * <p>ANTLR takes the first that fits all the rest (Parr, Harwell and Fisher 2014). To know which, it reads to the end
 * of each block many times over and builds automata as it goes, which in a fresh JVM costs more than all the rest of
 * reading a script. This passes over only alternatives that cannot fit, so a parse that succeeds has found ANTLR's tree.
 * One that fails proves nothing, and is repeated with the {@code hard} tokens left to ANTLR.
 */
final class ShortLookahead extends ParserATNSimulator {
    static final int TOKENS = 16;
    private static final int MOST_STEPS = 50_000;

    /** The rules that are under way, innermost first. */
    private record Stack(RuleTransition call, @Nullable Stack outer) {}

    private final GroovyLangParser owner;
    private final BitSet hard;
    private final int[] ahead = new int[TOKENS];
    private @Nullable Stack start;
    private int horizon;
    private int steps;
    private int farthest;

    ShortLookahead(GroovyLangParser owner, BitSet hard) {
        super(owner, owner.getInterpreter().atn);
        this.owner = owner;
        this.hard = hard;
    }

    /** The index of the last token that anything tried to read. After a failure, that is where the mistake shows. */
    int farthest() {
        return farthest;
    }

    @Override
    public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
        if (hard.get(input.index())) {
            return super.adaptivePredict(input, decision, context);
        }
        Arrays.fill(ahead, 0);
        start = stack(context);
        ATNState choice = atn.getDecisionState(decision);
        int best = 0;
        int rival = choice.getNumberOfTransitions() - 1;
        // Most choices are settled by a token or two, so the view widens only while two alternatives remain.
        for (horizon = 1; horizon <= TOKENS && best < rival; horizon *= 2) {
            while (best < rival && !fits(choice, best)) {
                best++;
            }
            while (best < rival && !fits(choice, rival)) {
                rival--;
            }
        }
        return best + 1;
    }

    private boolean fits(ATNState choice, int alternative) {
        steps = 0;
        return fits(choice.transition(alternative), start, 0);
    }

    private @Nullable Stack stack(RuleContext context) {
        return context.invokingState < 0
                ? null
                : new Stack(
                        (RuleTransition) atn.states.get(context.invokingState).transition(0), stack(context.parent));
    }

    private boolean fits(ATNState state, @Nullable Stack stack, int read) {
        if (read == horizon || ++steps > MOST_STEPS) {
            return true;
        }
        if (state instanceof RuleStopState) {
            return stack == null || fits(stack.call().followState, stack.outer(), read);
        }
        for (int i = 0; i < state.getNumberOfTransitions(); i++) {
            if (fits(state.transition(i), stack, read)) {
                return true;
            }
        }
        return false;
    }

    private boolean fits(Transition step, @Nullable Stack stack, int read) {
        if (step instanceof RuleTransition call) {
            return !isDefaultValue(call)
                    && mayOpen(call.target, token(read))
                    && fits(call.target, new Stack(call, stack), read);
        }
        if (step.isEpsilon()) {
            return holds(step, stack, read) && fits(step.target, stack, read);
        }
        return step.matches(token(read), 0, atn.maxTokenType) && fits(step.target, stack, read + 1);
    }

    private int token(int read) {
        if (ahead[read] == 0) {
            Token token = owner.getInputStream().LT(read + 1);
            ahead[read] = token.getType();
            farthest = Math.max(farthest, token.getTokenIndex());
        }
        return ahead[read];
    }

    private boolean mayOpen(ATNState rule, int token) {
        IntervalSet first = atn.nextTokens(rule);
        return first.contains(token) || first.contains(Token.EPSILON);
    }

    /**
     * A block that starts with {@code def a = ...} could be a closure whose parameter has a default, until an arrow
     * fails to come. A script may not have such a default, so here it is not looked for.
     */
    private static boolean isDefaultValue(RuleTransition call) {
        return call.followState.ruleIndex == GroovyParser.RULE_formalParameter
                && call.ruleIndex == GroovyParser.RULE_expression;
    }

    /** A condition that cannot be tested from here counts as met; the parser tests it when it gets there. */
    @SuppressWarnings("ReferenceEquality")
    private boolean holds(Transition step, @Nullable Stack stack, int read) {
        if (step instanceof PrecedencePredicateTransition operator) {
            return stack == null || operator.precedence >= stack.call().precedence;
        }
        if (step instanceof PredicateTransition test && read == 0 && (!test.isCtxDependent || stack == start)) {
            return owner.sempred(test.isCtxDependent ? owner.getContext() : null, test.ruleIndex, test.predIndex);
        }
        return true;
    }
}
