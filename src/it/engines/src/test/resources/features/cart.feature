Feature: Cart

  Scenario: Paying
    Given a cart in EUR

  Scenario: Paying
    Given a cart in JPY

  Scenario: Hanging
    Given a cart in XXX

  Scenario Outline: Paying in <code>
    Given a cart in <code>

    @slow
    Examples:
      | code |
      | EUR  |
      | JPY  |

    Examples: Quick
      | code |
      | USD  |
