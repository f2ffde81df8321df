package driftlab.release

import java.lang.invoke.MethodType
import java.lang.reflect.Method
import java.lang.reflect.Modifier

/** What a compiled program may link against, as java-api.md defines it: one line for each symbolic reference. */
class PublicSignatures {
    static final List<String> TYPES = [
        'api.Driftlab', 'api.Result', 'api.Table', 'source.BadInput', 'source.Problem', 'source.Position',
        'expr.Exprs', 'expr.Expr', 'expr.Constant', 'expr.Symbol', 'expr.Unary', 'expr.Binary', 'expr.Choice',
        'expr.Draw', 'expr.Call', 'expr.Form', 'model.Model', 'model.Statement', 'model.BoundaryRule',
        'experiment.Experiment',
    ].collect { 'driftlab.' + it }

    static List<String> all() {
        TYPES.collectMany { withNested(PublicSignatures.classLoader.loadClass(it)) }.collectMany { of(it) }.sort()
    }

    private static List<Class> withNested(Class type) {
        [type] + type.declaredClasses.findAll { Modifier.isPublic(it.modifiers) }.collectMany { withNested(it) }
    }

    private static List<String> of(Class type) {
        List<String> lines = [type.isInterface() ? 'interface' : 'class']
        lines += supertypes(type).findAll { !it.name.startsWith('driftlab.') || it.nestHost.name in TYPES }
                .collect { "is ${it.name}" }
        lines += type.constructors.collect { "new ${descriptor(void, it.parameterTypes)}" }
        lines += type.fields.findAll { it.declaringClass == type }.collect { "constant $it.name ${it.type.name}" }
        lines += type.declaredMethods.findAll { isPublic(it) }.collect {
            "${Modifier.isStatic(it.modifiers) ? 'static' : 'method'} $it.name" +
                    descriptor(it.returnType, it.parameterTypes)
        }
        if (type.isRecord()) {
            // One line for them all, so that a new component changes it.
            lines << "record(${type.recordComponents.collect { "${it.genericType.typeName} $it.name" }.join(', ')})"
        }
        lines.collect { "$type.name: $it".toString() }
    }

    private static boolean isPublic(Method method) {
        Class type = method.declaringClass
        Modifier.isPublic(method.modifiers) && !method.synthetic && (type.packageName == 'driftlab.api' ||
                type.simpleName == 'Exprs' || "$type.simpleName.$method.name".toString() in ['Call.of',
                'BadInput.problems'] || type.recordComponents?.any { it.accessor == method })
    }

    private static Set<Class> supertypes(Class type) {
        ([type.superclass] + type.interfaces.toList()).findAll().collectMany { [it] + supertypes(it) }.findAll {
            it != Object && !it.packageName.startsWith('java.lang.constant')
        } as Set
    }

    private static String descriptor(Class result, Class[] parameters) {
        MethodType.methodType(result, parameters).toMethodDescriptorString()
    }
}
