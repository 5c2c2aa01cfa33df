require_relative "../hologram_islands"
require_relative "testing/command_call"
require_relative "testing/command_result"
require_relative "testing/sign_in"

module HologramIslands
  private_constant :CommandCall, :SignIn

  # For an integration test or a request spec. Commands take their real way, through the middleware and the callbacks.
  module TestHelper
    # `as` is a user of Devise or of Rails' authentication generator, who then stays signed in. Gives a CommandResult.
    def run_command(tag, name, params = {}, as: nil, cid: nil, durable: false, id: SecureRandom.uuid, headers: {})
      unless respond_to?(:integration_session)
        raise ArgumentError, "run_command belongs in an ActionDispatch::IntegrationTest, or in a spec of `type: :request`."
      end

      SignIn.call(self, as) if as
      CommandCall.new(self, headers).run({ component: tag, name: name, params: params, cid: cid, id: id }, durable: durable)
    end

    def assert_command_succeeded(result)
      assert result.success?, "Expected the command to succeed, but #{result}"
    end

    # `issues` are messages by field, as `invalid_params!` takes them.
    def assert_command_failed(result, code = nil, status: nil, issues: nil)
      assert result.failed_with?(code, { status: status, issues: issues }),
             "Expected the command to fail with #{{ code: code, status: status, issues: issues }.compact}, but #{result}"
    end

    def assert_pushed_state(result, state)
      assert result.pushed_state?(state), "Expected the command to push #{state.inspect}, but #{result}"
    end

    def assert_put_action(result, name, params = {})
      assert result.put_action?(name, params), "Expected the action #{name} with #{params.inspect}, but #{result}"
    end
  end
end
