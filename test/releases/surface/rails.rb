# Prints the names that the gem in the given folder offers, one a line.
$LOAD_PATH.unshift(File.join(ARGV.fetch(0), "lib"))
require "hologram_islands"
# The first release had none.
has_test_helper = File.exist?(File.join(ARGV[0], "lib/hologram_islands/test_helper.rb"))
require "hologram_islands/test_helper" if has_test_helper

def print_method(label, method)
  kinds = method.parameters.group_by(&:first).transform_values { |pairs| pairs.map(&:last) }
  least = kinds.fetch(:req, []).size
  required = kinds.fetch(:keyreq, []).map { |name| " #{name}:" }.join
  (least..least + kinds.fetch(:opt, []).size).each { |count| puts "#{label}/#{count}#{required}" }
  kinds.fetch(:key, []).each { |name| puts "#{label} #{name}:" }
  puts "#{label} **" if kinds[:keyrest]
end

def print_methods(prefix, owner)
  (owner.instance_methods(false) + owner.private_instance_methods(false)).each do |name|
    print_method("#{prefix}#{name}", owner.instance_method(name))
  end
end

HologramIslands.constants.each { |name| puts "HologramIslands::#{name}" }
HologramIslands.config.each_key { |name| puts "config.hologram.#{name}" }
print_method("HologramIslands.config", HologramIslands.method(:config))
print_methods("view: ", HologramIslands::Helper)
print_methods("controller: ", HologramIslands::Commands)
print_methods("controller: self.", HologramIslands::Commands::ClassMethods)
print_methods("test: ", HologramIslands::TestHelper) if has_test_helper
