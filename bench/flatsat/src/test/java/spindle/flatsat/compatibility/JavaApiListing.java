package spindle.flatsat.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists the public types with their supertypes and members, inherited ones included. A member's line has its whole
 * generic signature, so an unchanged line means that both old sources and old class files still link to it.
 */
final class JavaApiListing {
    private final Listing listing = new Listing();

    private JavaApiListing() {}

    static Listing of(List<MavenModule> modules) throws ReflectiveOperationException {
        JavaApiListing api = new JavaApiListing();
        for (MavenModule module : modules) {
            if (module.artifact().equals("test-kit")) {
                // It depends on this module, so it has not been compiled yet.
                continue;
            }
            for (String name : module.publicSources()) {
                api.type(Class.forName(name, false, JavaApiListing.class.getClassLoader()));
            }
        }
        return api.listing;
    }

    private void type(Class<?> type) throws ReflectiveOperationException {
        if (!visible(type.getModifiers())) {
            return;
        }
        String name = type.getName();
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        listing.offers(name + " is a public " + kind + " " + variables(type.getTypeParameters()));
        if (type.isRecord()) {
            // Two components of one type could otherwise change places unnoticed.
            listing.offers(name + " has the components " + join(type.getRecordComponents(), RecordComponent::getName));
        }
        supertypes(type)
                .filter(each -> visible(raw(each).getModifiers()))
                .forEach(each -> offers(name + " is a " + each.getTypeName()));
        boolean extensible = extensible(type);
        if (extensible) {
            listing.offers(name + " subtype");
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (visible(constructor.getModifiers())) {
                offers(name + ": " + modifiers(constructor.getModifiers() | (type.getModifiers() & Modifier.ABSTRACT))
                        + signature(constructor, "new"));
            }
        }
        for (Field field : members(type, Class::getFields, Class::getDeclaredFields)) {
            offers(name + ": " + modifiers(field.getModifiers())
                    + field.getGenericType().getTypeName() + " " + field.getName() + constant(field));
        }
        for (Method method : members(type, Class::getMethods, Class::getDeclaredMethods)) {
            String signature = signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName());
            int shown = method.getModifiers() & ~Modifier.ABSTRACT & (extensible ? ~0 : ~Modifier.FINAL);
            offers(name + ": " + modifiers(shown) + signature);
            if (extensible && Modifier.isAbstract(method.getModifiers())) {
                listing.requires(name + " subtype", signature);
            }
        }
        for (Class<?> nested : type.getDeclaredClasses()) {
            type(nested);
        }
    }

    /** A member that names an internal type may change with that type. */
    private void offers(String line) {
        if (!line.contains(".internal.")) {
            listing.offers(line);
        }
    }

    private static boolean extensible(Class<?> type) {
        return !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(each -> visible(each.getModifiers())));
    }

    /** Returns the public and protected members, but for those that every object, enum or exception has. */
    private static <M extends Member> List<M> members(
            Class<?> type, Function<Class<?>, M[]> inherited, Function<Class<?>, M[]> declared) {
        Stream<M> protectedOnes = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.of(declared.apply(each)))
                .filter(member -> Modifier.isProtected(member.getModifiers()));
        return Stream.concat(Stream.of(inherited.apply(type)), protectedOnes)
                .filter(member -> !member.isSynthetic())
                .filter(member -> !Set.<Class<?>>of(Object.class, Enum.class, Throwable.class)
                        .contains(member.getDeclaringClass()))
                .filter(member -> !Set.of("equals", "hashCode", "toString").contains(member.getName()))
                .toList();
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(each -> !Set.<Class<?>>of(Object.class, Enum.class, Record.class)
                        .contains(raw(each)))
                .flatMap(each -> Stream.concat(Stream.of(each), supertypes(raw(each))));
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static String signature(Executable member, String name) {
        String parameters = join(member.getGenericParameterTypes(), Type::getTypeName);
        String checked = Stream.of(member.getGenericExceptionTypes())
                .filter(each -> !(each instanceof Class<?> known && RuntimeException.class.isAssignableFrom(known)))
                .map(Type::getTypeName)
                .sorted()
                .collect(Collectors.joining(", "));
        return variables(member.getTypeParameters()) + name
                + "(" + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : "<"
                        + join(
                                variables,
                                each -> each.getName() + " extends " + join(each.getBounds(), Type::getTypeName))
                        + "> ";
    }

    /** The compiler copies a constant into the user's class files, so its value is part of the interface. */
    private static String constant(Field field) throws IllegalAccessException {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return constant && field.trySetAccessible() ? " = " + field.get(null) : "";
    }

    private static String modifiers(int all) {
        return Modifier.toString(all
                        & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT))
                + " ";
    }

    private static boolean visible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static <T> String join(T[] items, Function<T, String> text) {
        return Stream.of(items).map(text).collect(Collectors.joining(", "));
    }
}
