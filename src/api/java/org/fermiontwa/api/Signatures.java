package org.fermiontwa.api;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a program can rely on in some classes, one fact a line. The facts are worded so that a break always removes a
 * line: a list that must not grow, such as an enum's constants, is one line, and a freedom, such as that to extend a
 * class, has its own.
 */
final class Signatures {
    private final Class<?> type;
    private final SortedSet<String> lines;

    private Signatures(Class<?> type, SortedSet<String> lines) {
        this.type = type;
        this.lines = lines;
    }

    /** The API of the class files under a folder. */
    static SortedSet<String> of(Path classes, ClassLoader loader) throws IOException, ReflectiveOperationException {
        List<String> names;
        try (Stream<Path> files = Files.walk(classes)) {
            names = files.map(file -> classes.relativize(file).toString().replace(File.separatorChar, '.'))
                    .filter(name -> name.endsWith(".class") && !isInternal(name))
                    .map(name -> name.substring(0, name.lastIndexOf('.')))
                    .toList();
        }
        SortedSet<String> lines = new TreeSet<>();
        for (String name : names) {
            Class<?> type = Class.forName(name, false, loader);
            if (isVisible(type)) {
                Signatures signatures = new Signatures(type, lines);
                signatures.addType();
                signatures.addConstructorsAndMethods();
                signatures.addFields();
            }
        }
        return lines;
    }

    private void addType() {
        String kind = type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "interface" : "class";
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        add("is " + access(type.getModifiers()) + (inner ? "inner " : "") + kind + variables(type.getTypeParameters()));
        addSupertypes(type);
        if (type.isEnum()) {
            add("has the constants "
                    + list(Arrays.stream(type.getEnumConstants()).map(e -> ((Enum<?>) e).name())));
        } else if (type.isRecord()) {
            add("has the components "
                    + list(Arrays.stream(type.getRecordComponents()).map(c -> c.getName())));
        } else if (type.isSealed()) {
            add("permits "
                    + list(Arrays.stream(type.getPermittedSubclasses())
                            .map(Class::getName)
                            .sorted()));
        } else if (!Modifier.isFinal(type.getModifiers())) {
            add("is not final");
        }
        if (isExtensible()) {
            add("is extended by implementing "
                    + list(abstractMethods().map(Signatures::call).sorted().distinct()));
        }
    }

    /**
     * Internal supertypes count too, since javac infers them and writes casts to them into users' classes. It erases
     * their type arguments, which may therefore change.
     */
    private void addSupertypes(Class<?> subtype) {
        Stream.concat(Stream.ofNullable(subtype.getGenericSuperclass()), Arrays.stream(subtype.getGenericInterfaces()))
                .forEach(supertype -> {
                    Class<?> raw = (Class<?>) (supertype instanceof ParameterizedType p ? p.getRawType() : supertype);
                    if (raw != Object.class && raw != Enum.class && raw != Record.class) {
                        if (isVisible(raw)) {
                            add("is a " + (isInternal(raw.getName()) ? raw : supertype).getTypeName());
                        }
                        addSupertypes(raw);
                    }
                });
    }

    private void addConstructorsAndMethods() {
        String use = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                add(access(constructor.getModifiers()) + use + parameters(constructor) + exceptions(constructor));
            }
        }
        members(Class::getMethods, Class::getDeclaredMethods).forEach(method -> {
            int modifiers = method.getModifiers();
            add(call(method) + " -> " + access(modifiers) + (Modifier.isStatic(modifiers) ? "static " : "")
                    + method.getGenericReturnType().getTypeName() + exceptions(method));
            if (isExtensible() && (modifiers & (Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT)) == 0) {
                add(call(method) + " can be overridden");
            }
        });
    }

    private void addFields() throws IllegalAccessException {
        for (Field field : members(Class::getFields, Class::getDeclaredFields).toList()) {
            int modifiers = field.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL);
            String line =
                    (Modifier.toString(modifiers) + " " + field.getGenericType().getTypeName()).strip();
            boolean inlined = Modifier.isStatic(modifiers)
                    && Modifier.isFinal(modifiers)
                    && (field.getType().isPrimitive() || field.getType() == String.class);
            if (inlined) {
                field.setAccessible(true);
                line += " = " + String.valueOf(field.get(null)).replace("\n", "\\n");
            }
            if (!field.isEnumConstant()) {
                add(field.getName() + " -> " + line);
            }
        }
    }

    /** With the inherited ones, so that a member may move up; but not those of the JDK. */
    private <M extends Member> Stream<M> members(Function<Class<?>, M[]> open, Function<Class<?>, M[]> declared) {
        return Stream.concat(
                        Arrays.stream(open.apply(type)),
                        ancestry()
                                .flatMap(ancestor -> Arrays.stream(declared.apply(ancestor)))
                                .filter(member -> Modifier.isProtected(member.getModifiers())))
                .filter(member -> member.getDeclaringClass().getClassLoader() == type.getClassLoader());
    }

    private Stream<Class<?>> ancestry() {
        return Stream.<Class<?>>iterate(type, ancestor -> ancestor != null, Class::getSuperclass);
    }

    private Stream<Method> abstractMethods() {
        return Stream.concat(
                        Arrays.stream(type.getMethods()),
                        ancestry()
                                .flatMap(ancestor -> Arrays.stream(ancestor.getDeclaredMethods()))
                                .filter(method -> !Modifier.isPublic(method.getModifiers())))
                .filter(method -> Modifier.isAbstract(method.getModifiers()));
    }

    private boolean isExtensible() {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(c -> isVisible(c.getModifiers())));
    }

    /** Without the packages that would only lengthen the lines. */
    private void add(String fact) {
        lines.add((type.getName() + ": " + fact).replaceAll("\\b(org\\.fermiontwa|java\\.lang)\\.", ""));
    }

    private static String call(Method method) {
        return method.getName() + parameters(method);
    }

    private static String parameters(Executable executable) {
        String list = list(Arrays.stream(executable.getGenericParameterTypes()).map(Type::getTypeName));
        return variables(executable.getTypeParameters())
                + (executable.isVarArgs() ? list.replaceFirst("\\[]\\)$", "...)") : list);
    }

    /** The checked ones. To drop one is a break too: a catch of it would no longer compile. */
    private static String exceptions(Executable executable) {
        return Arrays.stream(executable.getExceptionTypes())
                .filter(thrown ->
                        !RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown))
                .map(thrown -> " throws " + thrown.getName())
                .sorted()
                .collect(Collectors.joining());
    }

    private static String variables(TypeVariable<?>[] variables) {
        return Arrays.stream(variables)
                .map(variable -> "<" + variable.getName() + " extends "
                        + list(Arrays.stream(variable.getBounds()).map(Type::getTypeName)) + ">")
                .collect(Collectors.joining());
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "(", ")"));
    }

    private static String access(int modifiers) {
        return Modifier.isProtected(modifiers) ? "protected " : "";
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(String className) {
        return className.contains(".internal.");
    }
}
