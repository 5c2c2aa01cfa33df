class ApplicationController < ActionController::Base
  MENU = { "Tomato soup" => 550, "Falafel wrap" => 780, "Mushroom risotto" => 1050, "Lemon tart" => 420 }.freeze

  private

  def order
    session[:order] ||= {}
  end

  def order_lines
    MENU.map { |dish, cents| { dish: dish, cents: cents, quantity: order.fetch(dish, 0) } }
  end
end
