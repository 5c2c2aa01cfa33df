module HologramIslands
  # Rails' file store, which is the default in production, with the two things that it lacks for a file for each
  # command: only one process can win a write, and old entries go away.
  class ReplyFiles < ActiveSupport::Cache::FileStore
    MOST_FILES = 100_000
    MOST_BYTES = 256 * 1024 * 1024
    SWEEP_EVERY = 300

    def write(name, value, options)
      @longest_life = [@longest_life, options.fetch(:expires_in)].compact.max
      sweep_soon unless options[:unless_exist]
      exclusively { super }
    end

    # Reading and deleting remove files, and then their folders, which a write may be about to use.
    def read(*)
      exclusively { super }
    end

    def delete(*)
      exclusively { super }
    end

    # Removes what has expired, and then the oldest of what is over the bounds.
    def sweep(lifetime, most_files: MOST_FILES, most_bytes: MOST_BYTES)
      bytes = 0
      newest_first.each_with_index do |(path, stat), index|
        bytes += stat.size
        next if stat.mtime > Time.now - lifetime && index < most_files && bytes <= most_bytes

        exclusively { remove(path) if stat_of(path)&.mtime == stat.mtime }
      end
    end

    private

    def exclusively
      FileUtils.mkdir_p(cache_path)
      File.open(cache_path) do |folder|
        folder.flock(File::LOCK_EX)
        yield
      end
    end

    def sweep_soon
      return if @swept_at && @swept_at > Time.now - SWEEP_EVERY

      @swept_at = Time.now
      Thread.new(@longest_life) { |lifetime| sweep(lifetime) }
    end

    def newest_first
      paths = Dir.glob("*/*/*", base: cache_path).map { |name| File.join(cache_path, name) }
      paths.map { |path| [path, stat_of(path)] }.select(&:last).sort_by { |_, stat| -stat.mtime.to_r }
    end

    def stat_of(path)
      File.stat(path)
    rescue Errno::ENOENT
      nil
    end

    def remove(path)
      File.delete(path)
      Dir.rmdir(File.dirname(path)) if Dir.empty?(File.dirname(path))
    end
  end
end
