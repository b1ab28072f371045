mod cases;
mod evaluator;
mod generator;
mod model;
mod properties;
