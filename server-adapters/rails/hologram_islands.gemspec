Gem::Specification.new do |spec|
  spec.name = "hologram_islands"
  spec.version = "0.2.0"
  spec.summary = "Hologram islands in Rails views, with commands in Ruby or in a Node sidecar"
  spec.authors = ["The hologram-islands contributors"]
  spec.license = "MIT"
  spec.files = Dir.glob("{app,lib}/**/*.rb", base: __dir__)
  spec.required_ruby_version = ">= 2.7"
  spec.add_dependency "railties", ">= 6.1"
end
