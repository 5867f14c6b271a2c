package dev.galilean.details.values;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.text.PlainText;
import java.util.List;
import java.util.StringJoiner;
import org.junit.platform.commons.support.ReflectionSupport;

/** Describes gRPC's exceptions: code, description, trailers, and the details of a {@code google.rpc.Status}. */
record GrpcDescriber(LibraryObject trailers) {
    private static final String DETAILS = "grpc-status-details-bin";

    static void describe(LibraryObject exception, FactSink details) {
        LibraryObject status = exception.call("getStatus");
        details.add("code", status.call("getCode").value());
        details.addUnlessNull("description", status.call("getDescription"));
        GrpcDescriber grpc = new GrpcDescriber(exception.call("getTrailers"));
        List<String> names = grpc.trailers.call("keys").items().stream()
                .map(LibraryObject::text)
                .sorted()
                .toList();
        if (!names.isEmpty()) {
            details.addLazily(
                    "trailers",
                    () -> names.stream()
                            .map(name -> name + ": " + grpc.trailer(name))
                            .collect(joining("\n")));
        }
        if (names.contains(DETAILS) && !grpc.type("com.google.rpc.Status").isNull()) {
            details.addLazily("details", grpc::statusDetails);
        }
    }

    private String trailer(String name) {
        try {
            return name.endsWith("-bin")
                    ? "(binary)"
                    : values(name, "ASCII_STRING_MARSHALLER").stream()
                            .map(LibraryObject::text)
                            .collect(joining(", "));
        } catch (RuntimeException notAKey) {
            return "(unknown)";
        }
    }

    private String statusDetails() {
        StringJoiner text = new StringJoiner("\n");
        for (LibraryObject bytes : values(DETAILS, "BINARY_BYTE_MARSHALLER")) {
            for (LibraryObject any : type("com.google.rpc.Status")
                    .call("parseFrom", bytes.as(byte[].class))
                    .call("getDetailsList")
                    .items()) {
                String name = any.call("getTypeUrl").text().replaceFirst(".*/", "");
                LibraryObject type =
                        name.matches("google\\.rpc\\.\\w+") ? type("com." + name) : new LibraryObject(null);
                text.add(name
                        + (type.isNull()
                                ? " (binary)"
                                : " { "
                                        + PlainText.collapsed(type.call(
                                                        "parseFrom",
                                                        any.call("getValue").as(Object.class))
                                                .text())
                                        + "}"));
            }
        }
        return text.toString();
    }

    /** The public way to make a key refuses a name such as a proxy's ":status". */
    private List<LibraryObject> values(String name, String marshaller) {
        try {
            Class<?> metadata = trailers.as(Object.class).getClass();
            Object kind = metadata.getField(marshaller).get(null);
            LibraryObject key = name.startsWith(":")
                    ? type("io.grpc.InternalMetadata").call("keyOf", name, kind)
                    : type(metadata.getName() + "$Key").call("of", name, kind);
            return trailers.call("getAll", key.as(Object.class)).items();
        } catch (ReflectiveOperationException anotherVersion) {
            throw new IllegalStateException(anotherVersion);
        }
    }

    private LibraryObject type(String name) {
        return new LibraryObject(ReflectionSupport.tryToLoadClass(
                        name, trailers.as(Object.class).getClass().getClassLoader())
                .toOptional()
                .orElse(null));
    }
}
