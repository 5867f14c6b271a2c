package com.acme;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.thrown.ExpectedException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest(properties = "spring.main.banner-mode=off")
@AutoConfigureMockMvc
@Galilean
@ReleaseFields
class FeaturesTest extends EveryFeature {
    @Autowired
    MockMvc mvc;

    @Autowired
    JdbcTemplate jdbc;

    @Autowired
    Till till;

    @Override
    int add(int cents) {
        return till.add(cents);
    }

    private void expectTwoWrongThings() throws Exception {
        mvc.perform(get("/add?cents=5"))
                .andExpectAll(status().isCreated(), content().string("6"));
    }

    @Test
    @ExpectedFailure(message = "Status")
    void failsOnTheSecondExpectation() throws Exception {
        expectTwoWrongThings();
    }

    @Test
    @ExpectedFailure(message = "Status")
    @ExpectedFailure(message = "Response content")
    void abortsWithAMarkForEachExpectation() throws Exception {
        expectTwoWrongThings();
    }

    @Test
    @ExpectedException(value = AssertionError.class, message = "Status")
    void failsAsTwoAssertionsFailed() throws Exception {
        expectTwoWrongThings();
    }

    @Test
    void failsWithTheSqlState() {
        jdbc.execute("select * from nowhere");
    }
}
