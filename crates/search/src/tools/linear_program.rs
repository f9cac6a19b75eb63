//! A textbook simplex for the tests' oracle: a dense tableau, two phases, and Bland's rule.

const NOISE: f64 = 1e-9;

/// Equations on variables that are not negative.
#[derive(Default)]
pub struct LinearProgram {
    pub right_sides: Vec<f64>,
    /// Each with its cost and its coefficients by row.
    variables: Vec<(f64, Vec<(usize, f64)>)>,
}

impl LinearProgram {
    pub fn equation(&mut self, right_side: f64) -> usize {
        self.right_sides.push(right_side);
        self.right_sides.len() - 1
    }

    pub fn variable(&mut self, cost: f64, coefficients: &[(usize, f64)]) {
        self.variables.push((cost, coefficients.to_vec()));
    }

    /// The bound is an equation of its own.
    pub fn bounded_variable(&mut self, cost: f64, coefficient: (usize, f64), most: f64) {
        let bound = self.equation(most);
        self.variable(cost, &[coefficient, (bound, 1.0)]);
        self.variable(0.0, &[(bound, 1.0)]);
    }

    /// `None` if there is no solution. No cost may be negative.
    pub fn minimum(&self) -> Option<f64> {
        let (rows, columns) = (self.right_sides.len(), self.variables.len());
        // Below the equations come the costs, and then the sum of the artificial variables.
        let mut tableau = vec![vec![0.0; columns + 1]; rows + 2];
        for (column, (cost, coefficients)) in self.variables.iter().enumerate() {
            coefficients.iter().for_each(|&(row, value)| tableau[row][column] = value);
            tableau[rows][column] = *cost;
        }
        for (row, &right_side) in self.right_sides.iter().enumerate() {
            tableau[row][columns] = right_side;
            tableau[row].iter_mut().for_each(|value| *value *= 1_f64.copysign(right_side));
            let equation = tableau[row].clone();
            tableau[rows + 1].iter_mut().zip(equation).for_each(|(sum, value)| *sum -= value);
        }
        let mut basis = vec![None; rows];
        minimise(&mut tableau, &mut basis, rows + 1);
        if tableau[rows + 1][columns] < -1e-7 {
            return None;
        }
        for row in 0..rows {
            let entering = (0..columns).find(|&column| tableau[row][column].abs() > 1e-7);
            if let Some(column) = entering.filter(|_| basis[row].is_none()) {
                pivot(&mut tableau, &mut basis, row, column);
            }
        }
        minimise(&mut tableau, &mut basis, rows);
        Some(-tableau[rows][columns]).map(|cost| if cost < NOISE { 0.0 } else { cost })
    }
}

fn minimise(tableau: &mut [Vec<f64>], basis: &mut [Option<usize>], objective: usize) {
    let last = tableau[0].len() - 1;
    while let Some(column) = (0..last).find(|&column| tableau[objective][column] < -NOISE) {
        let ratio = |row: usize| tableau[row][last] / tableau[row][column];
        let rows = (0..basis.len()).filter(|&row| tableau[row][column] > NOISE);
        let least = rows.clone().map(ratio).fold(f64::INFINITY, f64::min);
        let leaving = rows.filter(|&row| ratio(row) <= least + NOISE).min_by_key(|&row| basis[row]);
        pivot(tableau, basis, leaving.expect("costs are bounded below"), column);
    }
}

fn pivot(tableau: &mut [Vec<f64>], basis: &mut [Option<usize>], row: usize, column: usize) {
    let scaled: Vec<_> = tableau[row].iter().map(|value| value / tableau[row][column]).collect();
    for other in tableau.iter_mut().filter(|other| other[column] != 0.0) {
        let factor = other[column];
        other.iter_mut().zip(&scaled).for_each(|(value, scaled)| *value -= factor * scaled);
    }
    (tableau[row], basis[row]) = (scaled, Some(column));
}
