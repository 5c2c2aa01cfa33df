require "rspec/core"
require "rspec/expectations"
require_relative "test_helper"

module HologramIslands
  # For what `run_command` gives.
  module Matchers
    extend RSpec::Matchers::DSL

    {
      succeed: :success?,
      fail_with_error: :failed_with?,
      push_state: :pushed_state?,
      put_action: :put_action?
    }.each do |name, question|
      matcher name do |*expected|
        match { |result| result.public_send(question, *expected) }
        failure_message { |result| "expected the command to #{description}, but #{result}" }
        failure_message_when_negated { |result| "expected the command not to #{description}, but #{result}" }
      end
    end
  end
  private_constant :Matchers

  RSpec.configure do |config|
    [TestHelper, Matchers].each { |helpers| config.include helpers, type: :request }
  end
end
