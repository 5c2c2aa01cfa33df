class LunchController < ApplicationController
  def show
    @lines = order_lines
  end
end
