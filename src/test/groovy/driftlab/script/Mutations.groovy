package driftlab.script

/** Seeded slips of the kind that people make: a word or a line lost, doubled, swapped or mistyped. */
class Mutations {
    static final List<String> SLIPS = ['(', ')', '{', '}', '[', ']', ',', ':', '.', '..', "'", '"', '$', '\\', '=', '-',
        '*', '/', '**', '^', '?', '<', '!', '->', ';', '\n', '\t', '\u00A0', '\u2212', '0', '-1', '0.5', '1e308',
        'infinity', '(0/0)', 'null', 'true', 'def', 'in', 'if', 't', 'it', "''", '[]', '[:]', '{ }', 'mean(', 'x']

    static String of(String text, Random random) {
        boolean byLine = random.nextInt(5) == 0
        List<String> parts = byLine ? text.findAll(/.*\n/) : text.findAll(/\s*(?:\d[\d._]*\d|\w+|'[^'\n]*'|\S)/)
        int at = random.nextInt(parts.size())
        int other = random.nextInt(parts.size())
        String slip = ' ' + SLIPS[random.nextInt(SLIPS.size())]
        switch (random.nextInt(byLine ? 4 : 7)) {
            case 0 -> parts.remove(at)
            case 1 -> parts.add(at, parts[other])
            case 2 -> parts.swap(at, other)
            case 3 -> parts.add(at, parts[at])
            case 4 -> parts.add(at, slip)
            case 5 -> parts.set(at, slip)
            default -> parts.set(at, parts[at].takeWhile { it.isBlank() } + kin(parts, parts[at].strip(), random))
        }
        parts.join() + '\n'
    }

    /** Another word of the same kind, so that the script still parses and the later checks get their turn. */
    private static String kin(List<String> parts, String word, Random random) {
        def kind = [/\d.*/, /\w+/, /'.*/, /.*/].find { word ==~ it }
        def words = (parts*.strip() + SLIPS).findAll { it ==~ kind }
        words[random.nextInt(words.size())]
    }
}
