module HologramIslands
  module Generators
    # A file as bytes, so that an insertion leaves its encoding, byte order mark and line ends as they were.
    class TextFile
      BYTE_ORDER_MARK = "\xEF\xBB\xBF".b.freeze

      attr_reader :text

      def initialize(path)
        @path = path
        @existed = path.exist?
        @bytes = @existed ? path.binread : "".b
        @text = @bytes.delete_prefix(BYTE_ORDER_MARK)
      end

      def existed?
        @existed
      end

      # Why it cannot be edited, if it cannot.
      def obstacle
        return "is not in UTF-8" if text.include?("\0")
        return "has no line feeds" if text.include?("\r") && !text.include?("\n")

        "is read-only" if existed? && !@path.writable?
      end

      # Additions at one offset keep their order.
      def insert(insertions)
        newline = text.scan("\r\n").size * 2 > text.count("\n") ? "\r\n" : "\n"
        edited = text.dup
        insertions.sort_by.with_index { |(offset), index| [offset, index] }.reverse_each do |offset, addition|
          edited.insert(offset, addition.b.gsub("\n", newline))
        end
        @path.dirname.mkpath
        @path.binwrite(@bytes.delete_suffix(text) + edited)
      end
    end

    private_constant :TextFile
  end
end
