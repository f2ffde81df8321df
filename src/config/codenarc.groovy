ruleset {
    ruleset('rulesets/basic.xml')
    ruleset('rulesets/braces.xml')
    ruleset('rulesets/imports.xml') {
        MisorderedStaticImports(comesBefore: true)
        NoWildcardImports(ignoreStaticImports: true)
    }
    ruleset('rulesets/unused.xml') {
        // Spock's conditions look like unused expressions.
        exclude 'UnusedObject'
    }
    LineLength(length: 120)
    NoTabCharacter
    TrailingWhitespace
    FileEndsWithoutNewline
    UnnecessarySemicolon
}
