module HologramIslands
  module Generators
    # Finds the place for the script in a layout of ERB, Haml or Slim.
    class Layout
      ERB_COMMENT = /<!--.*?-->|<%-?\s*#.*?%>/m.freeze
      # Haml's and Slim's comments reach over the lines that are indented under them.
      INDENTED_COMMENT = %r{^([ \t]*)(?:-\s*#|/).*(?:\n(?:\1[ \t]+.*|\r?$))*}.freeze
      INDENTED_HEAD = /^([ \t]*)%?head\b(?![-:]).*(?:\n\s*\n|\n)(?:(\1[ \t]+)\S.*(?:\n\s*?^\1[ \t]+\S.*)*)/.freeze

      def initialize(path, text)
        @erb = path.end_with?(".erb")
        # Comments become spaces, so offsets still hold.
        @code = text.gsub(@erb ? ERB_COMMENT : INDENTED_COMMENT) { |comment| comment.tr("^\r\n", " ") }
        @text = text
      end

      def script?
        @code.match?(%r{hologram_script_tag|/holo\.js\b})
      end

      def csrf?
        @code.match?(/\bcsrf_meta_tags?\b/)
      end

      # Nil if there is no place.
      def insertions
        calls = [*("csrf_meta_tags" unless csrf?), "hologram_script_tag"]
        lines = calls.map { |call| @erb ? "<%= #{call} %>" : "= #{call}" }
        # The end of the head is in no `if`, which the CSRF tags may be.
        insertion = @erb ? before_erb_head_end(lines) : in_indented_head(lines)
        insertion ||= @erb ? after_erb_csrf(lines) : after_indented_csrf(lines)
        [insertion] if insertion
      end

      private

      def before_erb_head_end(lines)
        offset = @code.index(%r{</head\s*>}i) or return
        indent = @text[0...offset][/\n([ \t]*)\z/, 1] or return [offset, lines.join]
        inner = @text[0...offset].rstrip[/^[ \t]*(?=.*\z)/]
        inner = "#{indent}  " unless inner.size > indent.size
        [offset - indent.size, lines.map { |line| "#{inner}#{line}\n" }.join]
      end

      def after_erb_csrf(lines)
        match = /^([ \t]*).*?<%=\s*csrf_meta_tags?\b.*?%>/.match(@code) or return
        below(match, match[1], lines)
      end

      def in_indented_head(lines)
        start = @code.index(INDENTED_HEAD) or return
        # With its comments, since the last of them may be nested, or be a line of an inline script.
        match = INDENTED_HEAD.match(@text, start) or return
        below(match, match[2], lines)
      end

      def after_indented_csrf(lines)
        match = /^([ \t]*)[!=]?=\s*csrf_meta_tags?\b.*/.match(@code) or return
        below(match, match[1], lines)
      end

      def below(match, indent, lines)
        [match.end(0) - (match[0].end_with?("\r") ? 1 : 0), lines.map { |line| "\n#{indent}#{line}" }.join]
      end
    end

    private_constant :Layout
  end
end
