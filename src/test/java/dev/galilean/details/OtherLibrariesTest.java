package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Any;
import com.google.rpc.ErrorInfo;
import io.grpc.CallOptions;
import io.grpc.InternalMetadata;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.WebApplicationException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.server.ResponseStatusException;
import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.awscore.exception.AwsServiceException;

/** The built-in describers on what H2, gRPC and Hibernate Validator throw. */
class OtherLibrariesTest {
    @Test
    void sqlShowsStateCodeAndNextExceptions() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
                Statement statement = connection.createStatement()) {
            statement.execute("create table t(id int primary key); insert into t values (1)");
            assertThat(Thrown.detailsOf(() -> statement.execute("insert into t values (1)")))
                    .containsExactly("SQL state : 23505");
            for (String id : List.of("2", "1", "null")) {
                statement.addBatch("insert into t values (" + id + ")");
            }
            List<String> batch = Thrown.detailsOf(statement::executeBatch);
            assertThat(batch)
                    .contains("update counts : [1, -3, -3]")
                    .anyMatch(line -> line.startsWith(
                            "state 23502, code 23502, JdbcSQLIntegrityConstraintViolationException: NULL not allowed"));
        }
    }

    @Test
    void aLongOrCyclicListOfNextExceptionsEnds() {
        SQLException first = new SQLException("first");
        IntStream.range(0, 25).forEach(i -> first.setNextException(new SQLException("next")));
        first.setNextException(first);
        assertThat(Thrown.detailsOf(() -> {
                    throw first;
                }))
                .hasSize(21)
                .endsWith("more exceptions : 5");
    }

    static class Bytes implements MethodDescriptor.Marshaller<InputStream> {
        @Override
        public InputStream stream(InputStream value) {
            return value;
        }

        @Override
        public InputStream parse(InputStream stream) {
            return stream;
        }
    }

    @Test
    void grpcShowsCodeDescriptionAndTrailers() throws IOException {
        MethodDescriptor<InputStream, InputStream> find = MethodDescriptor.newBuilder(new Bytes(), new Bytes())
                .setType(MethodDescriptor.MethodType.UNARY)
                .setFullMethodName("Shop/Find")
                .build();
        Metadata trailers = new Metadata();
        trailers.put(Metadata.Key.of("order", Metadata.ASCII_STRING_MARSHALLER), "42");
        trailers.put(Metadata.Key.of("session-token", Metadata.ASCII_STRING_MARSHALLER), "t");
        trailers.put(Metadata.Key.of("trace-bin", Metadata.BINARY_BYTE_MARSHALLER), new byte[1]);
        String name = InProcessServerBuilder.generateName();
        Server server = InProcessServerBuilder.forName(name)
                .directExecutor()
                .addService(ServerServiceDefinition.builder("Shop")
                        .addMethod(
                                find,
                                ServerCalls.asyncUnaryCall((request, response) -> response.onError(Status.NOT_FOUND
                                        .withDescription("no order")
                                        .asException(trailers))))
                        .build())
                .build()
                .start();
        ManagedChannel channel =
                InProcessChannelBuilder.forName(name).directExecutor().build();
        try {
            assertThat(Thrown.detailsOf(() -> ClientCalls.blockingUnaryCall(
                            channel, find, CallOptions.DEFAULT, InputStream.nullInputStream())))
                    .containsExactly("trailers :", "order: ***", "session-token: ***", "trace-bin: ***");
            assertThat(Thrown.detailsOf(() -> {
                        throw Status.ABORTED.asException();
                    }))
                    .containsExactly("code : ABORTED");
        } finally {
            channel.shutdownNow();
            server.shutdownNow();
        }
    }

    record SignUp(
            @Min(value = 18, message = "too young") int age,
            @Size(min = 2, message = "too short") String name,
            @Size(min = 8, message = "too weak") String password) {}

    @Test
    void validationShowsEachViolation() {
        try (ValidatorFactory factory = Validation.byDefaultProvider()
                .configure()
                .messageInterpolator(new ParameterMessageInterpolator())
                .buildValidatorFactory()) {
            assertThat(Thrown.detailsOf(() -> {
                        throw new ConstraintViolationException(
                                factory.getValidator().validate(new SignUp(7, "a", "abc")));
                    }))
                    .containsExactly(
                            "age : too young, but was 7",
                            "name : too short, but was \"a\"",
                            "password : too weak, but was ***");
        }
    }

    private static List<String> detailsOf(Throwable thrown) {
        return Thrown.detailsOf(() -> {
            throw thrown;
        });
    }

    public record Order(
            Set<@Min(value = 1, message = "too few") Integer> counts,
            @CreditCardNumber(message = "no card") String card) {
        public void login(String user, @Size(min = 8, message = "too weak") String second) {}
    }

    @Test
    void aViolationShowsItsOwnValueUnlessThatMayBeASecret() throws NoSuchMethodException {
        try (ValidatorFactory factory = Validation.byDefaultProvider()
                .configure()
                .messageInterpolator(new ParameterMessageInterpolator())
                .parameterNameProvider(new jakarta.validation.ParameterNameProvider() {
                    @Override
                    public List<String> getParameterNames(Constructor<?> constructor) {
                        return List.of("arg0", "arg1");
                    }

                    @Override
                    public List<String> getParameterNames(Method method) {
                        return List.of("arg0", "arg1").subList(0, method.getParameterCount());
                    }
                })
                .buildValidatorFactory()) {
            Order order = new Order(Set.of(-1, 0), "4111111111111112");
            Set<ConstraintViolation<?>> violations =
                    new HashSet<>(factory.getValidator().validate(order));
            violations.addAll(factory.getValidator()
                    .forExecutables()
                    .validateParameters(
                            order,
                            Order.class.getMethod("login", String.class, String.class),
                            new Object[] {"ann", "hunter2"}));
            assertThat(detailsOf(new ConstraintViolationException(violations)))
                    .containsExactly(
                            "card : no card, but was ***",
                            "counts[].<iterable element> :",
                            "too few, but was -1",
                            "too few, but was 0",
                            "login.arg1 : too weak, but was ***");
        }
    }

    @Test
    void aNextExceptionKeepsAllItsLines() {
        SQLException batch = new SQLException("batch");
        batch.setNextException(
                new SQLException("ERROR: duplicate key\n  Detail: Key (id)=(1) already exists.", "23505"));
        assertThat(detailsOf(batch))
                .containsExactly(
                        "next exception 1 :",
                        "state 23505, code 0, SQLException: ERROR: duplicate key",
                        "Detail: Key (id)=(1) already exists.");
    }

    @Test
    void grpcShowsAProxysTrailersAndTheDetailsOfAStatus() {
        Metadata trailers = new Metadata();
        trailers.put(InternalMetadata.keyOf(":status", Metadata.ASCII_STRING_MARSHALLER), "404");
        trailers.put(Metadata.Key.of("server", Metadata.ASCII_STRING_MARSHALLER), "envoy");
        assertThat(detailsOf(Status.UNIMPLEMENTED.asException(trailers)))
                .endsWith("trailers :", ":status: 404", "server: envoy");
        assertThat(detailsOf(StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                        .setCode(3)
                        .addDetails(Any.pack(ErrorInfo.newBuilder()
                                .setReason("NO_PRICE")
                                .putMetadata("token", "t")
                                .build()))
                        .build())))
                .endsWith(
                        "details : google.rpc.ErrorInfo { reason: \"NO_PRICE\" metadata { key: \"token\" value: \"***\" } }");
    }

    @Test
    void awsShowsItsErrorCodeAndMessage() {
        assertThat(detailsOf(AwsServiceException.builder()
                        .statusCode(403)
                        .requestId("R1")
                        .awsErrorDetails(AwsErrorDetails.builder()
                                .serviceName("S3")
                                .errorCode("AccessDenied")
                                .errorMessage("no policy allows it")
                                .build())
                        .build()))
                .containsExactly("service : S3", "status : 403", "error code : AccessDenied", "request id : R1");
    }

    @Test
    void springShowsTheProblemAndTheFieldErrors() throws NoSuchMethodException {
        assertThat(detailsOf(new ResponseStatusException(HttpStatus.CONFLICT, "sold out")))
                .containsExactly("status : 409", "title : Conflict");
        BeanPropertyBindingResult errors = new BeanPropertyBindingResult(null, "signUp");
        errors.addError(new FieldError("signUp", "age", 7, false, new String[] {"Min"}, null, "too young"));
        errors.addError(
                new FieldError("signUp", "password", "abc", false, new String[] {"Size"}, null, "abc is too weak"));
        errors.reject("Closed", "sign-up is closed");
        assertThat(detailsOf(new MethodArgumentNotValidException(
                        new MethodParameter(Order.class.getMethod("login", String.class, String.class), 0), errors)))
                .containsExactly(
                        "status : 400",
                        "title : Bad Request",
                        "detail : Invalid request content.",
                        "signUp.age : too young, but was 7",
                        "signUp.password : *** is too weak, but was ***");
    }

    public static class Declined extends WebApplicationException {
        private static final long serialVersionUID = 1L;

        Declined() {
            super(402);
        }

        public String getErrorCode() {
            return "NO_FUNDS";
        }
    }

    @Test
    void aSubclassOfADescribedExceptionKeepsItsOwnGettersAndASuppressedOneIsDescribed() {
        Declined declined = new Declined();
        declined.addSuppressed(new SQLException("rollback failed", "08003"));
        assertThat(detailsOf(declined))
                .containsExactly(
                        "status : 402",
                        "body : (empty)",
                        "errorCode : NO_FUNDS",
                        "suppressed: SQLException",
                        "SQL state : 08003");
    }
}
