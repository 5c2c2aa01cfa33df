module HologramIslands
  # Runs a command once, however often it arrives, and gives each repeat the first reply.
  class Repeats
    SHORTEST_ID = 16
    RUNNING = "running".freeze
    # How long a command is taken to be running, if its process dies before it can say otherwise.
    LEASE = 300
    # Memcached takes 1 MB, and encrypting adds to the size.
    LARGEST_REPLY = 512 * 1024
    POLL = 0.05
    # `patience` is how long a repeat holds its thread. A browser sends a durable command again by itself.
    Kind = Struct.new(:name, :lifetime, :patience)
    ORDINARY = Kind.new("ordinary", 5 * 60, 25)
    DURABLE = Kind.new("durable", 7 * 24 * 60 * 60, 5)

    # `filing` stands for a durable command's user.
    def initialize(request, command, filing)
      @request = request
      @command = command
      @filing = filing
      @kind = command.durable? ? DURABLE : ORDINARY
    end

    # The block runs the command, and gives its Outcome.
    def once(&block)
      return yield if @command.id.to_s.size < SHORTEST_ID

      @store = ReplyStore.new(@kind.name, key)
      deadline = Concurrent.monotonic_time + @kind.patience
      while (entry = @store.claim(RUNNING, LEASE))
        return replay(entry) unless entry == RUNNING
        raise still_running if Concurrent.monotonic_time > deadline

        sleep POLL
      end
      run(&block)
    end

    private

    def run
      changes = VisitChanges.new(@request)
      outcome = yield
      is_kept = outcome.final && @store.write(pack(outcome, changes.to_a), @kind.lifetime)
      outcome
    ensure
      @store.delete unless is_kept
    end

    def replay(entry)
      (status, headers, body), code, changes = unpack(entry) || [*already_ran, []]
      VisitChanges.apply(@request, changes)
      Outcome.new([status, Reply.headers(headers), body], code, true, true)
    end

    # An entry holds a visitor's data and session, so it is encrypted.
    def pack(outcome, changes)
      status, headers, body = outcome.reply
      whole = [[status, headers.to_a.to_h, body], outcome.code]
      choices = [[*whole, changes], [*already_ran, changes], [*whole, []], [*already_ran, []]]
      encryptor.encrypt_and_sign(choices.lazy.filter_map { |choice| dump(choice) }.first)
    end

    def dump(value)
      Marshal.dump(value).then { |bytes| bytes if bytes.bytesize <= LARGEST_REPLY }
    rescue TypeError
      nil
    end

    # Nil after a new `secret_key_base`, or if a class in the session has gone.
    def unpack(entry)
      Marshal.load(encryptor.decrypt_and_verify(entry))
    rescue ActiveSupport::MessageEncryptor::InvalidMessage, ArgumentError, TypeError
      nil
    end

    def encryptor
      secret = Rails.application.key_generator.generate_key("hologram-islands replies v1", 32)
      ActiveSupport::MessageEncryptor.new(secret, cipher: "aes-256-gcm", serializer: ActiveSupport::MessageEncryptor::NullSerializer)
    end

    def already_ran
      refusal = Refusal.new(409, "already_ran", "The command has already run, and its reply could not be kept.")
      refusal.receipt = @command.id if @command.wants_receipt?
      status, headers, body = refusal.reply
      [[status, headers.to_a.to_h, body], refusal.code]
    end

    def still_running
      Refusal.new(503, "still_running", "An earlier attempt at this command is still running.", headers: { "Retry-After" => "1" })
    end

    # A durable command's cookies, its upload's boundary and its owner's name may all change between attempts.
    def key
      parts = @command.durable? ? [@filing, @command.json.sub(@command.owner.to_s.b, "")] : [@command.raw, *credentials]
      digests = [@request.host, *parts].map { |part| OpenSSL::Digest.digest("SHA256", part.to_s) }
      OpenSSL::Digest.hexdigest("SHA256", digests.join)
    end

    # Rails encrypts a cookie session anew for each reply, so there it is the content that tells visitors apart.
    def credentials
      settings = Rails.application.config
      cookies = @request.get_header("HTTP_COOKIE").to_s.b.split(/; */)
      session = dump(SessionCopy.of(@request)) if settings.session_store == ActionDispatch::Session::CookieStore
      cookies = cookies.reject { |pair| pair.start_with?("#{settings.session_options[:key]}=") } if session
      [cookies.join(";"), session, @request.authorization]
    end
  end
end
