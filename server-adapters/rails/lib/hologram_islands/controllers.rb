module HologramIslands
  # Finds the controller that answers a tag's commands.
  #
  # A tag is a visitor's text, so it never becomes a constant's name. It only chooses among the settings and the
  # files in app/controllers/islands.
  module Controllers
    FOLDER = "islands".freeze
    LONGEST_TAG = 255

    class << self
      # Nil if there is none.
      def find(tag)
        listed = HologramIslands.config.commands[tag]
        return listed.to_s.constantize if listed

        candidates(tag).lazy.map { |path| path.camelize.constantize }.find { |controller| declares?(controller, tag) }
      end

      def none?
        HologramIslands.config.commands.empty? && files.empty?
      end

      private

      # A build chooses its own prefix, so a file may match the tag from any of its words on.
      def candidates(tag)
        words = tag.size > LONGEST_TAG ? [] : tag.split("-")
        words.each_index.flat_map { |index| files.fetch(letters(words.drop(index).join), []) }
      end

      def declares?(controller, tag)
        controller.is_a?(Class) && controller.include?(Commands) && controller.hologram_tag == tag
      end

      # "admin/user_list" and "admin_user_list" both make the tag holo-admin-user-list.
      def letters(name)
        name.delete("^a-z0-9")
      end

      def files
        Rails.application.config.cache_classes ? (@files ||= list_files) : list_files
      end

      def list_files
        folders = Rails.application.paths["app/controllers"].existent
        paths = folders.flat_map { |folder| Dir.glob("#{FOLDER}/**/*_controller.rb", base: folder) }
        paths.sort.map { |path| path.delete_suffix(".rb") }
             .group_by { |path| letters(path.delete_prefix(FOLDER).delete_suffix("_controller")) }
      end
    end
  end
end
