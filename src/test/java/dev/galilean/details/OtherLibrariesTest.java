package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.junit.jupiter.api.Test;

/** The built-in describers on what H2, gRPC and Hibernate Validator throw. */
class OtherLibrariesTest {
    @Test
    void sqlShowsStateCodeAndNextExceptions() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
                Statement statement = connection.createStatement()) {
            statement.execute("create table t(id int primary key); insert into t values (1)");
            assertThat(Thrown.detailsOf(() -> statement.execute("insert into t values (1)")))
                    .containsExactly("SQL state : 23505", "vendor code : 23505");
            for (String id : List.of("2", "1", "null")) {
                statement.addBatch("insert into t values (" + id + ")");
            }
            List<String> batch = Thrown.detailsOf(statement::executeBatch);
            assertThat(batch).hasSize(5).contains("update counts : [1, -3, -3]");
            assertThat(batch.get(4))
                    .startsWith(
                            "next exception 2 : state 23502, code 23502, JdbcSQLIntegrityConstraintViolationException: NULL not allowed");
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
                    .containsExactly(
                            "code : NOT_FOUND",
                            "description : no order",
                            "trailers :",
                            "order: 42",
                            "session-token: ***",
                            "trace-bin: (binary)");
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
                    .containsExactly("age : too young, but was 7", "name : too short, but was \"a\"", "password : ***");
        }
    }
}
