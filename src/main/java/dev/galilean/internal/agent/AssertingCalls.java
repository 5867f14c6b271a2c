package dev.galilean.internal.agent;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Knows the calls that assert, verify or expect, and the libraries that they belong to. */
final class AssertingCalls {
    private static final String[] LIBRARIES = {
        "org/junit/",
        "junit/",
        "org/assertj/",
        "org/hamcrest/",
        "org/mockito/",
        "kotlin/test/",
        "org/awaitility/",
        "org/springframework/test/web/",
        "io/restassured/",
        "com/google/common/truth/",
        "org/skyscreamer/"
    };
    private static final String[] ALWAYS = {
        "org/junit/jupiter/api/Assertions",
        "org/junit/Assert",
        "junit/framework/Assert",
        "org/assertj/core/api/",
        "kotlin/test/",
        "org/awaitility/core/",
        "io/restassured/response/Validatable"
    };
    private static final String[] NAMES = {"assert", "verify", "expect", "andExpect", "should"};
    private static final String[] EXCHANGES = {
        "org/springframework/test/web/servlet/ResultActions", "org/springframework/test/web/servlet/MvcResult",
        "org/springframework/test/web/servlet/assertj/MvcTestResult", "io/restassured/response/Response",
        "io/restassured/response/ValidatableResponse", "io/restassured/specification/RequestSpecification"
    };

    private final String owner;
    private final Set<String> helpers = new HashSet<>();

    /** A method of the class that asserts is a helper, whatever its name. */
    AssertingCalls(ClassNode type) {
        owner = type.name;
        for (MethodNode method : type.methods) {
            boolean isATest = method.visibleAnnotations != null && method.desc.equals("()V");
            for (AbstractInsnNode each = isATest ? null : method.instructions.getFirst();
                    each != null;
                    each = each.getNext()) {
                if (each instanceof MethodInsnNode call && isKnown(call)) {
                    helpers.add(method.name);
                    break;
                }
            }
        }
        helpers.remove("<init>");
    }

    /** Looks only at the bytes, so that most classes need no parsing. */
    static boolean mayBeIn(byte[] classFile) {
        String text = new String(classFile, StandardCharsets.ISO_8859_1);
        for (String library : LIBRARIES) {
            if (text.contains(library)) {
                return true;
            }
        }
        return false;
    }

    boolean asserts(MethodInsnNode call) {
        return isKnown(call)
                || (call.owner.equals(owner) && (helpers.contains(call.name) || call.name.startsWith("check")));
    }

    /** Takes a class's name as a class file has it. */
    static boolean isOfALibrary(String type) {
        return startsWithAny(type, LIBRARIES);
    }

    static boolean isExchange(String type) {
        return startsWithAny(type, EXCHANGES);
    }

    static boolean isSoft(String type) {
        return type.startsWith("org/assertj/") && type.contains("SoftAssertions");
    }

    private static boolean isKnown(MethodInsnNode call) {
        return startsWithAny(call.name, NAMES) || (startsWithAny(call.owner, ALWAYS) && !call.name.equals("<init>"));
    }

    private static boolean startsWithAny(String text, String[] starts) {
        for (String start : starts) {
            if (text.startsWith(start)) {
                return true;
            }
        }
        return false;
    }
}
