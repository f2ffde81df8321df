package driftlab.expr

import static driftlab.expr.Exprs.*

/** Seeded random expressions in x and y. */
class RandomExpressions {
    final Random random

    RandomExpressions(long seed) {
        random = new Random(seed)
    }

    /** Uses every operation. */
    Expr any(int depth) {
        if (depth == 0) {
            return leaf()
        }
        switch (random.nextInt(7)) {
            case 0..1: return unary(pick(Unary.Op.values()), any(depth - 1))
            case 2: return choose(any(depth - 1), any(depth - 1), any(depth - 1))
            case 3: return binary(pick(Binary.Op.values()), any(depth - 1), any(depth - 1))
            default: return binary(pick(Binary.Op.values().take(4)), any(depth - 1), any(depth - 1))
        }
    }

    /** Has derivatives everywhere, of modest size. */
    Expr smooth(int depth) {
        if (depth == 0) {
            return leaf()
        }
        def a = smooth(depth - 1)
        def positive = add(number(1.5), unary(Unary.Op.SIN, smooth(depth - 1)))
        pick([
            { add(a, smooth(depth - 1)) }, { subtract(a, positive) }, { multiply(a, smooth(depth - 1)) },
            { divide(a, positive) }, { negate(a) }, { square(a) }, { sqrt(positive) }, { log(positive) },
            { power(positive, unary(Unary.Op.COS, a)) }, { power(positive, number(-1.5)) }, { exp(negate(positive)) },
            { unary(Unary.Op.TANH, a) }, { unary(Unary.Op.ATAN, a) },
                    { unary(Unary.Op.TAN, divide(positive, number(3))) },
        ])()
    }

    Map<String, Double> place() {
        [x: 4 * random.nextDouble() - 2, y: 4 * random.nextDouble() - 2]
    }

    private Expr leaf() {
        pick([symbol('x'), symbol('x'), symbol('y'), number(pick([0.5, 2, -1.25, 3]) as double)])
    }

    private pick(items) {
        items[random.nextInt(items.size())]
    }
}
