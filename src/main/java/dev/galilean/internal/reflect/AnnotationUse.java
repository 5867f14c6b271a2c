package dev.galilean.internal.reflect;

import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;

/**
 * An annotation and where it was found.
 *
 * @param written the annotation that the user wrote on the element: this one, or one composed from it
 */
public record AnnotationUse<A extends Annotation>(A annotation, AnnotatedElement element, Annotation written) {
    public boolean isDirect() {
        return SecondCopyTypes.isSame(written.annotationType(), annotation.annotationType());
    }

    /** {@code @KnownBug on ShopTest.checksOut()}: what the user would remove. */
    public String describeAsWritten() {
        return "@" + written.annotationType().getSimpleName() + " on " + Names.of(element);
    }

    /** {@code @WithSetup on ShopTest.checksOut()}. */
    public String describe() {
        return describe("");
    }

    /** {@code @WithSetup("givenAccount") on ShopTest.checksOut()}, naming the composed annotation if there is one. */
    public String describe(String attributes) {
        return "@" + annotation.annotationType().getSimpleName()
                + (attributes.isEmpty() ? "" : "(" + attributes + ")")
                + (isDirect() ? "" : " in @" + written.annotationType().getSimpleName())
                + " on " + Names.of(element);
    }

    /** {@code @ExpectedFailure(until = "soon") on ParserTest.parsesBom()}. */
    public String describe(String attribute, String text) {
        return describe((attribute.equals("value") ? "" : attribute + " = ") + '"' + text + '"');
    }
}
