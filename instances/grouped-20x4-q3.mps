* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME quantile_regression
ROWS
 N  objective
 E  c_e_residual(0.1,0)_
 E  c_e_residual(0.1,1)_
 E  c_e_residual(0.1,2)_
 E  c_e_residual(0.1,3)_
 E  c_e_residual(0.1,4)_
 E  c_e_residual(0.1,5)_
 E  c_e_residual(0.1,6)_
 E  c_e_residual(0.1,7)_
 E  c_e_residual(0.1,8)_
 E  c_e_residual(0.1,9)_
 E  c_e_residual(0.1,10)_
 E  c_e_residual(0.1,11)_
 E  c_e_residual(0.1,12)_
 E  c_e_residual(0.1,13)_
 E  c_e_residual(0.1,14)_
 E  c_e_residual(0.1,15)_
 E  c_e_residual(0.1,16)_
 E  c_e_residual(0.1,17)_
 E  c_e_residual(0.1,18)_
 E  c_e_residual(0.1,19)_
 E  c_e_residual(0.5,0)_
 E  c_e_residual(0.5,1)_
 E  c_e_residual(0.5,2)_
 E  c_e_residual(0.5,3)_
 E  c_e_residual(0.5,4)_
 E  c_e_residual(0.5,5)_
 E  c_e_residual(0.5,6)_
 E  c_e_residual(0.5,7)_
 E  c_e_residual(0.5,8)_
 E  c_e_residual(0.5,9)_
 E  c_e_residual(0.5,10)_
 E  c_e_residual(0.5,11)_
 E  c_e_residual(0.5,12)_
 E  c_e_residual(0.5,13)_
 E  c_e_residual(0.5,14)_
 E  c_e_residual(0.5,15)_
 E  c_e_residual(0.5,16)_
 E  c_e_residual(0.5,17)_
 E  c_e_residual(0.5,18)_
 E  c_e_residual(0.5,19)_
 E  c_e_residual(0.9,0)_
 E  c_e_residual(0.9,1)_
 E  c_e_residual(0.9,2)_
 E  c_e_residual(0.9,3)_
 E  c_e_residual(0.9,4)_
 E  c_e_residual(0.9,5)_
 E  c_e_residual(0.9,6)_
 E  c_e_residual(0.9,7)_
 E  c_e_residual(0.9,8)_
 E  c_e_residual(0.9,9)_
 E  c_e_residual(0.9,10)_
 E  c_e_residual(0.9,11)_
 E  c_e_residual(0.9,12)_
 E  c_e_residual(0.9,13)_
 E  c_e_residual(0.9,14)_
 E  c_e_residual(0.9,15)_
 E  c_e_residual(0.9,16)_
 E  c_e_residual(0.9,17)_
 E  c_e_residual(0.9,18)_
 E  c_e_residual(0.9,19)_
 G  c_l_noncrossing.training(0.1,0)_
 G  c_l_noncrossing.training(0.1,1)_
 G  c_l_noncrossing.training(0.1,2)_
 G  c_l_noncrossing.training(0.1,3)_
 G  c_l_noncrossing.training(0.1,4)_
 G  c_l_noncrossing.training(0.1,5)_
 G  c_l_noncrossing.training(0.1,6)_
 G  c_l_noncrossing.training(0.1,7)_
 G  c_l_noncrossing.training(0.1,8)_
 G  c_l_noncrossing.training(0.1,9)_
 G  c_l_noncrossing.training(0.1,10)_
 G  c_l_noncrossing.training(0.1,11)_
 G  c_l_noncrossing.training(0.1,12)_
 G  c_l_noncrossing.training(0.1,13)_
 G  c_l_noncrossing.training(0.1,14)_
 G  c_l_noncrossing.training(0.1,15)_
 G  c_l_noncrossing.training(0.1,16)_
 G  c_l_noncrossing.training(0.1,17)_
 G  c_l_noncrossing.training(0.1,18)_
 G  c_l_noncrossing.training(0.1,19)_
 G  c_l_noncrossing.training(0.5,0)_
 G  c_l_noncrossing.training(0.5,1)_
 G  c_l_noncrossing.training(0.5,2)_
 G  c_l_noncrossing.training(0.5,3)_
 G  c_l_noncrossing.training(0.5,4)_
 G  c_l_noncrossing.training(0.5,5)_
 G  c_l_noncrossing.training(0.5,6)_
 G  c_l_noncrossing.training(0.5,7)_
 G  c_l_noncrossing.training(0.5,8)_
 G  c_l_noncrossing.training(0.5,9)_
 G  c_l_noncrossing.training(0.5,10)_
 G  c_l_noncrossing.training(0.5,11)_
 G  c_l_noncrossing.training(0.5,12)_
 G  c_l_noncrossing.training(0.5,13)_
 G  c_l_noncrossing.training(0.5,14)_
 G  c_l_noncrossing.training(0.5,15)_
 G  c_l_noncrossing.training(0.5,16)_
 G  c_l_noncrossing.training(0.5,17)_
 G  c_l_noncrossing.training(0.5,18)_
 G  c_l_noncrossing.training(0.5,19)_
 L  c_u_subset.size(0.1)_
 L  c_u_subset.size(0.5)_
 L  c_u_subset.size(0.9)_
 L  c_u_subset.above(0.1,0)_
 L  c_u_subset.above(0.1,1)_
 L  c_u_subset.above(0.1,2)_
 L  c_u_subset.above(0.1,3)_
 L  c_u_subset.above(0.5,0)_
 L  c_u_subset.above(0.5,1)_
 L  c_u_subset.above(0.5,2)_
 L  c_u_subset.above(0.5,3)_
 L  c_u_subset.above(0.9,0)_
 L  c_u_subset.above(0.9,1)_
 L  c_u_subset.above(0.9,2)_
 L  c_u_subset.above(0.9,3)_
 L  c_u_subset.below(0.1,0)_
 L  c_u_subset.below(0.1,1)_
 L  c_u_subset.below(0.1,2)_
 L  c_u_subset.below(0.1,3)_
 L  c_u_subset.below(0.5,0)_
 L  c_u_subset.below(0.5,1)_
 L  c_u_subset.below(0.5,2)_
 L  c_u_subset.below(0.5,3)_
 L  c_u_subset.below(0.9,0)_
 L  c_u_subset.below(0.9,1)_
 L  c_u_subset.below(0.9,2)_
 L  c_u_subset.below(0.9,3)_
 L  c_u_subset.group_size(0)_
 L  c_u_subset.group_size(1)_
 E  c_e_subset.one_group(0.1)_
 E  c_e_subset.one_group(0.5)_
 E  c_e_subset.one_group(0.9)_
 L  c_u_subset.within(0,0.1,0)_
 L  c_u_subset.within(0,0.1,1)_
 L  c_u_subset.within(0,0.1,2)_
 L  c_u_subset.within(0,0.1,3)_
 L  c_u_subset.within(0,0.5,0)_
 L  c_u_subset.within(0,0.5,1)_
 L  c_u_subset.within(0,0.5,2)_
 L  c_u_subset.within(0,0.5,3)_
 L  c_u_subset.within(0,0.9,0)_
 L  c_u_subset.within(0,0.9,1)_
 L  c_u_subset.within(0,0.9,2)_
 L  c_u_subset.within(0,0.9,3)_
 L  c_u_subset.within(1,0.1,0)_
 L  c_u_subset.within(1,0.1,1)_
 L  c_u_subset.within(1,0.1,2)_
 L  c_u_subset.within(1,0.1,3)_
 L  c_u_subset.within(1,0.5,0)_
 L  c_u_subset.within(1,0.5,1)_
 L  c_u_subset.within(1,0.5,2)_
 L  c_u_subset.within(1,0.5,3)_
 L  c_u_subset.within(1,0.9,0)_
 L  c_u_subset.within(1,0.9,1)_
 L  c_u_subset.within(1,0.9,2)_
 L  c_u_subset.within(1,0.9,3)_
 L  c_u_subset.covers(0,0.1,0)_
 L  c_u_subset.covers(0,0.1,1)_
 L  c_u_subset.covers(0,0.1,2)_
 L  c_u_subset.covers(0,0.1,3)_
 L  c_u_subset.covers(0,0.5,0)_
 L  c_u_subset.covers(0,0.5,1)_
 L  c_u_subset.covers(0,0.5,2)_
 L  c_u_subset.covers(0,0.5,3)_
 L  c_u_subset.covers(0,0.9,0)_
 L  c_u_subset.covers(0,0.9,1)_
 L  c_u_subset.covers(0,0.9,2)_
 L  c_u_subset.covers(0,0.9,3)_
 L  c_u_subset.covers(1,0.1,0)_
 L  c_u_subset.covers(1,0.1,1)_
 L  c_u_subset.covers(1,0.1,2)_
 L  c_u_subset.covers(1,0.1,3)_
 L  c_u_subset.covers(1,0.5,0)_
 L  c_u_subset.covers(1,0.5,1)_
 L  c_u_subset.covers(1,0.5,2)_
 L  c_u_subset.covers(1,0.5,3)_
 L  c_u_subset.covers(1,0.9,0)_
 L  c_u_subset.covers(1,0.9,1)_
 L  c_u_subset.covers(1,0.9,2)_
 L  c_u_subset.covers(1,0.9,3)_
 E  c_e_subset.order(0,0.1)_
 E  c_e_subset.order(1,0.1)_
 L  c_u_subset.order(1,0.5)_
 L  c_u_subset.order(1,0.9)_
COLUMNS
     intercept(0.1) c_e_residual(0.1,0)_ 1
     intercept(0.1) c_e_residual(0.1,1)_ 1
     intercept(0.1) c_e_residual(0.1,2)_ 1
     intercept(0.1) c_e_residual(0.1,3)_ 1
     intercept(0.1) c_e_residual(0.1,4)_ 1
     intercept(0.1) c_e_residual(0.1,5)_ 1
     intercept(0.1) c_e_residual(0.1,6)_ 1
     intercept(0.1) c_e_residual(0.1,7)_ 1
     intercept(0.1) c_e_residual(0.1,8)_ 1
     intercept(0.1) c_e_residual(0.1,9)_ 1
     intercept(0.1) c_e_residual(0.1,10)_ 1
     intercept(0.1) c_e_residual(0.1,11)_ 1
     intercept(0.1) c_e_residual(0.1,12)_ 1
     intercept(0.1) c_e_residual(0.1,13)_ 1
     intercept(0.1) c_e_residual(0.1,14)_ 1
     intercept(0.1) c_e_residual(0.1,15)_ 1
     intercept(0.1) c_e_residual(0.1,16)_ 1
     intercept(0.1) c_e_residual(0.1,17)_ 1
     intercept(0.1) c_e_residual(0.1,18)_ 1
     intercept(0.1) c_e_residual(0.1,19)_ 1
     intercept(0.1) c_l_noncrossing.training(0.1,0)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,1)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,2)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,3)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,4)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,5)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,6)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,7)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,8)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,9)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,10)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,11)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,12)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,13)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,14)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,15)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,16)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,17)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,18)_ -1
     intercept(0.1) c_l_noncrossing.training(0.1,19)_ -1
     intercept(0.5) c_e_residual(0.5,0)_ 1
     intercept(0.5) c_e_residual(0.5,1)_ 1
     intercept(0.5) c_e_residual(0.5,2)_ 1
     intercept(0.5) c_e_residual(0.5,3)_ 1
     intercept(0.5) c_e_residual(0.5,4)_ 1
     intercept(0.5) c_e_residual(0.5,5)_ 1
     intercept(0.5) c_e_residual(0.5,6)_ 1
     intercept(0.5) c_e_residual(0.5,7)_ 1
     intercept(0.5) c_e_residual(0.5,8)_ 1
     intercept(0.5) c_e_residual(0.5,9)_ 1
     intercept(0.5) c_e_residual(0.5,10)_ 1
     intercept(0.5) c_e_residual(0.5,11)_ 1
     intercept(0.5) c_e_residual(0.5,12)_ 1
     intercept(0.5) c_e_residual(0.5,13)_ 1
     intercept(0.5) c_e_residual(0.5,14)_ 1
     intercept(0.5) c_e_residual(0.5,15)_ 1
     intercept(0.5) c_e_residual(0.5,16)_ 1
     intercept(0.5) c_e_residual(0.5,17)_ 1
     intercept(0.5) c_e_residual(0.5,18)_ 1
     intercept(0.5) c_e_residual(0.5,19)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,0)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,1)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,2)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,3)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,4)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,5)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,6)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,7)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,8)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,9)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,10)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,11)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,12)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,13)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,14)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,15)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,16)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,17)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,18)_ 1
     intercept(0.5) c_l_noncrossing.training(0.1,19)_ 1
     intercept(0.5) c_l_noncrossing.training(0.5,0)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,1)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,2)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,3)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,4)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,5)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,6)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,7)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,8)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,9)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,10)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,11)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,12)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,13)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,14)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,15)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,16)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,17)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,18)_ -1
     intercept(0.5) c_l_noncrossing.training(0.5,19)_ -1
     intercept(0.9) c_e_residual(0.9,0)_ 1
     intercept(0.9) c_e_residual(0.9,1)_ 1
     intercept(0.9) c_e_residual(0.9,2)_ 1
     intercept(0.9) c_e_residual(0.9,3)_ 1
     intercept(0.9) c_e_residual(0.9,4)_ 1
     intercept(0.9) c_e_residual(0.9,5)_ 1
     intercept(0.9) c_e_residual(0.9,6)_ 1
     intercept(0.9) c_e_residual(0.9,7)_ 1
     intercept(0.9) c_e_residual(0.9,8)_ 1
     intercept(0.9) c_e_residual(0.9,9)_ 1
     intercept(0.9) c_e_residual(0.9,10)_ 1
     intercept(0.9) c_e_residual(0.9,11)_ 1
     intercept(0.9) c_e_residual(0.9,12)_ 1
     intercept(0.9) c_e_residual(0.9,13)_ 1
     intercept(0.9) c_e_residual(0.9,14)_ 1
     intercept(0.9) c_e_residual(0.9,15)_ 1
     intercept(0.9) c_e_residual(0.9,16)_ 1
     intercept(0.9) c_e_residual(0.9,17)_ 1
     intercept(0.9) c_e_residual(0.9,18)_ 1
     intercept(0.9) c_e_residual(0.9,19)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,0)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,1)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,2)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,3)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,4)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,5)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,6)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,7)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,8)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,9)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,10)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,11)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,12)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,13)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,14)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,15)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,16)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,17)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,18)_ 1
     intercept(0.9) c_l_noncrossing.training(0.5,19)_ 1
     beta(0.1,0) c_e_residual(0.1,0)_ 0.51429999999999998
     beta(0.1,0) c_e_residual(0.1,1)_ -0.76980000000000004
     beta(0.1,0) c_e_residual(0.1,2)_ -0.28810000000000002
     beta(0.1,0) c_e_residual(0.1,3)_ -1.0627
     beta(0.1,0) c_e_residual(0.1,4)_ 0.46010000000000001
     beta(0.1,0) c_e_residual(0.1,5)_ 0.75519999999999998
     beta(0.1,0) c_e_residual(0.1,6)_ 0.80789999999999995
     beta(0.1,0) c_e_residual(0.1,7)_ -0.5353
     beta(0.1,0) c_e_residual(0.1,8)_ -0.20580000000000001
     beta(0.1,0) c_e_residual(0.1,9)_ 0.41470000000000001
     beta(0.1,0) c_e_residual(0.1,10)_ -2.0533000000000001
     beta(0.1,0) c_e_residual(0.1,11)_ 1.1564000000000001
     beta(0.1,0) c_e_residual(0.1,12)_ -1.2343999999999999
     beta(0.1,0) c_e_residual(0.1,13)_ -0.39069999999999999
     beta(0.1,0) c_e_residual(0.1,14)_ -1.8778999999999999
     beta(0.1,0) c_e_residual(0.1,15)_ -0.3165
     beta(0.1,0) c_e_residual(0.1,16)_ 0.27000000000000002
     beta(0.1,0) c_e_residual(0.1,17)_ -0.72089999999999999
     beta(0.1,0) c_e_residual(0.1,18)_ -0.59870000000000001
     beta(0.1,0) c_e_residual(0.1,19)_ 0.7359
     beta(0.1,0) c_l_noncrossing.training(0.1,0)_ -0.51429999999999998
     beta(0.1,0) c_l_noncrossing.training(0.1,1)_ 0.76980000000000004
     beta(0.1,0) c_l_noncrossing.training(0.1,2)_ 0.28810000000000002
     beta(0.1,0) c_l_noncrossing.training(0.1,3)_ 1.0627
     beta(0.1,0) c_l_noncrossing.training(0.1,4)_ -0.46010000000000001
     beta(0.1,0) c_l_noncrossing.training(0.1,5)_ -0.75519999999999998
     beta(0.1,0) c_l_noncrossing.training(0.1,6)_ -0.80789999999999995
     beta(0.1,0) c_l_noncrossing.training(0.1,7)_ 0.5353
     beta(0.1,0) c_l_noncrossing.training(0.1,8)_ 0.20580000000000001
     beta(0.1,0) c_l_noncrossing.training(0.1,9)_ -0.41470000000000001
     beta(0.1,0) c_l_noncrossing.training(0.1,10)_ 2.0533000000000001
     beta(0.1,0) c_l_noncrossing.training(0.1,11)_ -1.1564000000000001
     beta(0.1,0) c_l_noncrossing.training(0.1,12)_ 1.2343999999999999
     beta(0.1,0) c_l_noncrossing.training(0.1,13)_ 0.39069999999999999
     beta(0.1,0) c_l_noncrossing.training(0.1,14)_ 1.8778999999999999
     beta(0.1,0) c_l_noncrossing.training(0.1,15)_ 0.3165
     beta(0.1,0) c_l_noncrossing.training(0.1,16)_ -0.27000000000000002
     beta(0.1,0) c_l_noncrossing.training(0.1,17)_ 0.72089999999999999
     beta(0.1,0) c_l_noncrossing.training(0.1,18)_ 0.59870000000000001
     beta(0.1,0) c_l_noncrossing.training(0.1,19)_ -0.7359
     beta(0.1,0) c_u_subset.above(0.1,0)_ 1
     beta(0.1,0) c_u_subset.below(0.1,0)_ -1
     beta(0.1,1) c_e_residual(0.1,0)_ -1.9584999999999999
     beta(0.1,1) c_e_residual(0.1,1)_ 0.22289999999999999
     beta(0.1,1) c_e_residual(0.1,2)_ 1.1245000000000001
     beta(0.1,1) c_e_residual(0.1,3)_ -1.6483000000000001
     beta(0.1,1) c_e_residual(0.1,4)_ -0.1176
     beta(0.1,1) c_e_residual(0.1,5)_ -1.548
     beta(0.1,1) c_e_residual(0.1,6)_ 0.49609999999999999
     beta(0.1,1) c_e_residual(0.1,7)_ -1.0011000000000001
     beta(0.1,1) c_e_residual(0.1,8)_ 1.4967999999999999
     beta(0.1,1) c_e_residual(0.1,9)_ 0.54459999999999997
     beta(0.1,1) c_e_residual(0.1,10)_ -2.4110999999999998
     beta(0.1,1) c_e_residual(0.1,11)_ 0.0115
     beta(0.1,1) c_e_residual(0.1,12)_ -0.69420000000000004
     beta(0.1,1) c_e_residual(0.1,13)_ 0.76939999999999997
     beta(0.1,1) c_e_residual(0.1,14)_ -2.3201999999999998
     beta(0.1,1) c_e_residual(0.1,15)_ -0.65780000000000005
     beta(0.1,1) c_e_residual(0.1,16)_ 0.85019999999999996
     beta(0.1,1) c_e_residual(0.1,17)_ 0.66990000000000005
     beta(0.1,1) c_e_residual(0.1,18)_ -0.43880000000000002
     beta(0.1,1) c_e_residual(0.1,19)_ -0.76739999999999997
     beta(0.1,1) c_l_noncrossing.training(0.1,0)_ 1.9584999999999999
     beta(0.1,1) c_l_noncrossing.training(0.1,1)_ -0.22289999999999999
     beta(0.1,1) c_l_noncrossing.training(0.1,2)_ -1.1245000000000001
     beta(0.1,1) c_l_noncrossing.training(0.1,3)_ 1.6483000000000001
     beta(0.1,1) c_l_noncrossing.training(0.1,4)_ 0.1176
     beta(0.1,1) c_l_noncrossing.training(0.1,5)_ 1.548
     beta(0.1,1) c_l_noncrossing.training(0.1,6)_ -0.49609999999999999
     beta(0.1,1) c_l_noncrossing.training(0.1,7)_ 1.0011000000000001
     beta(0.1,1) c_l_noncrossing.training(0.1,8)_ -1.4967999999999999
     beta(0.1,1) c_l_noncrossing.training(0.1,9)_ -0.54459999999999997
     beta(0.1,1) c_l_noncrossing.training(0.1,10)_ 2.4110999999999998
     beta(0.1,1) c_l_noncrossing.training(0.1,11)_ -0.0115
     beta(0.1,1) c_l_noncrossing.training(0.1,12)_ 0.69420000000000004
     beta(0.1,1) c_l_noncrossing.training(0.1,13)_ -0.76939999999999997
     beta(0.1,1) c_l_noncrossing.training(0.1,14)_ 2.3201999999999998
     beta(0.1,1) c_l_noncrossing.training(0.1,15)_ 0.65780000000000005
     beta(0.1,1) c_l_noncrossing.training(0.1,16)_ -0.85019999999999996
     beta(0.1,1) c_l_noncrossing.training(0.1,17)_ -0.66990000000000005
     beta(0.1,1) c_l_noncrossing.training(0.1,18)_ 0.43880000000000002
     beta(0.1,1) c_l_noncrossing.training(0.1,19)_ 0.76739999999999997
     beta(0.1,1) c_u_subset.above(0.1,1)_ 1
     beta(0.1,1) c_u_subset.below(0.1,1)_ -1
     beta(0.1,2) c_e_residual(0.1,0)_ -2.4161000000000001
     beta(0.1,2) c_e_residual(0.1,1)_ 0.69259999999999999
     beta(0.1,2) c_e_residual(0.1,2)_ 1.6840999999999999
     beta(0.1,2) c_e_residual(0.1,3)_ -1.8315999999999999
     beta(0.1,2) c_e_residual(0.1,4)_ -1.5324
     beta(0.1,2) c_e_residual(0.1,5)_ -1.7739
     beta(0.1,2) c_e_residual(0.1,6)_ 0.3533
     beta(0.1,2) c_e_residual(0.1,7)_ -1.0720000000000001
     beta(0.1,2) c_e_residual(0.1,8)_ 2.0404
     beta(0.1,2) c_e_residual(0.1,9)_ -0.66590000000000005
     beta(0.1,2) c_e_residual(0.1,10)_ -0.6724
     beta(0.1,2) c_e_residual(0.1,11)_ -0.64980000000000004
     beta(0.1,2) c_e_residual(0.1,12)_ 0.28039999999999998
     beta(0.1,2) c_e_residual(0.1,13)_ -1.0582
     beta(0.1,2) c_e_residual(0.1,14)_ -0.3352
     beta(0.1,2) c_e_residual(0.1,15)_ 0.223
     beta(0.1,2) c_e_residual(0.1,16)_ -0.031300000000000001
     beta(0.1,2) c_e_residual(0.1,17)_ -1.9819
     beta(0.1,2) c_e_residual(0.1,18)_ 0.72150000000000003
     beta(0.1,2) c_e_residual(0.1,19)_ -0.58599999999999997
     beta(0.1,2) c_l_noncrossing.training(0.1,0)_ 2.4161000000000001
     beta(0.1,2) c_l_noncrossing.training(0.1,1)_ -0.69259999999999999
     beta(0.1,2) c_l_noncrossing.training(0.1,2)_ -1.6840999999999999
     beta(0.1,2) c_l_noncrossing.training(0.1,3)_ 1.8315999999999999
     beta(0.1,2) c_l_noncrossing.training(0.1,4)_ 1.5324
     beta(0.1,2) c_l_noncrossing.training(0.1,5)_ 1.7739
     beta(0.1,2) c_l_noncrossing.training(0.1,6)_ -0.3533
     beta(0.1,2) c_l_noncrossing.training(0.1,7)_ 1.0720000000000001
     beta(0.1,2) c_l_noncrossing.training(0.1,8)_ -2.0404
     beta(0.1,2) c_l_noncrossing.training(0.1,9)_ 0.66590000000000005
     beta(0.1,2) c_l_noncrossing.training(0.1,10)_ 0.6724
     beta(0.1,2) c_l_noncrossing.training(0.1,11)_ 0.64980000000000004
     beta(0.1,2) c_l_noncrossing.training(0.1,12)_ -0.28039999999999998
     beta(0.1,2) c_l_noncrossing.training(0.1,13)_ 1.0582
     beta(0.1,2) c_l_noncrossing.training(0.1,14)_ 0.3352
     beta(0.1,2) c_l_noncrossing.training(0.1,15)_ -0.223
     beta(0.1,2) c_l_noncrossing.training(0.1,16)_ 0.031300000000000001
     beta(0.1,2) c_l_noncrossing.training(0.1,17)_ 1.9819
     beta(0.1,2) c_l_noncrossing.training(0.1,18)_ -0.72150000000000003
     beta(0.1,2) c_l_noncrossing.training(0.1,19)_ 0.58599999999999997
     beta(0.1,2) c_u_subset.above(0.1,2)_ 1
     beta(0.1,2) c_u_subset.below(0.1,2)_ -1
     beta(0.1,3) c_e_residual(0.1,0)_ -0.3256
     beta(0.1,3) c_e_residual(0.1,1)_ 0.58479999999999999
     beta(0.1,3) c_e_residual(0.1,2)_ 0.39629999999999999
     beta(0.1,3) c_e_residual(0.1,3)_ 0.17949999999999999
     beta(0.1,3) c_e_residual(0.1,4)_ -0.58009999999999995
     beta(0.1,3) c_e_residual(0.1,5)_ -1.6163000000000001
     beta(0.1,3) c_e_residual(0.1,6)_ 0.15559999999999999
     beta(0.1,3) c_e_residual(0.1,7)_ 0.58189999999999997
     beta(0.1,3) c_e_residual(0.1,8)_ 0.26050000000000001
     beta(0.1,3) c_e_residual(0.1,9)_ 0.85799999999999998
     beta(0.1,3) c_e_residual(0.1,10)_ -0.88349999999999995
     beta(0.1,3) c_e_residual(0.1,11)_ -0.64559999999999995
     beta(0.1,3) c_e_residual(0.1,12)_ 0.19389999999999999
     beta(0.1,3) c_e_residual(0.1,13)_ 0.75949999999999995
     beta(0.1,3) c_e_residual(0.1,14)_ -0.49519999999999997
     beta(0.1,3) c_e_residual(0.1,15)_ -0.16370000000000001
     beta(0.1,3) c_e_residual(0.1,16)_ -1.3286
     beta(0.1,3) c_e_residual(0.1,17)_ 0.1258
     beta(0.1,3) c_e_residual(0.1,18)_ -0.4793
     beta(0.1,3) c_e_residual(0.1,19)_ -0.7641
     beta(0.1,3) c_l_noncrossing.training(0.1,0)_ 0.3256
     beta(0.1,3) c_l_noncrossing.training(0.1,1)_ -0.58479999999999999
     beta(0.1,3) c_l_noncrossing.training(0.1,2)_ -0.39629999999999999
     beta(0.1,3) c_l_noncrossing.training(0.1,3)_ -0.17949999999999999
     beta(0.1,3) c_l_noncrossing.training(0.1,4)_ 0.58009999999999995
     beta(0.1,3) c_l_noncrossing.training(0.1,5)_ 1.6163000000000001
     beta(0.1,3) c_l_noncrossing.training(0.1,6)_ -0.15559999999999999
     beta(0.1,3) c_l_noncrossing.training(0.1,7)_ -0.58189999999999997
     beta(0.1,3) c_l_noncrossing.training(0.1,8)_ -0.26050000000000001
     beta(0.1,3) c_l_noncrossing.training(0.1,9)_ -0.85799999999999998
     beta(0.1,3) c_l_noncrossing.training(0.1,10)_ 0.88349999999999995
     beta(0.1,3) c_l_noncrossing.training(0.1,11)_ 0.64559999999999995
     beta(0.1,3) c_l_noncrossing.training(0.1,12)_ -0.19389999999999999
     beta(0.1,3) c_l_noncrossing.training(0.1,13)_ -0.75949999999999995
     beta(0.1,3) c_l_noncrossing.training(0.1,14)_ 0.49519999999999997
     beta(0.1,3) c_l_noncrossing.training(0.1,15)_ 0.16370000000000001
     beta(0.1,3) c_l_noncrossing.training(0.1,16)_ 1.3286
     beta(0.1,3) c_l_noncrossing.training(0.1,17)_ -0.1258
     beta(0.1,3) c_l_noncrossing.training(0.1,18)_ 0.4793
     beta(0.1,3) c_l_noncrossing.training(0.1,19)_ 0.7641
     beta(0.1,3) c_u_subset.above(0.1,3)_ 1
     beta(0.1,3) c_u_subset.below(0.1,3)_ -1
     beta(0.5,0) c_e_residual(0.5,0)_ 0.51429999999999998
     beta(0.5,0) c_e_residual(0.5,1)_ -0.76980000000000004
     beta(0.5,0) c_e_residual(0.5,2)_ -0.28810000000000002
     beta(0.5,0) c_e_residual(0.5,3)_ -1.0627
     beta(0.5,0) c_e_residual(0.5,4)_ 0.46010000000000001
     beta(0.5,0) c_e_residual(0.5,5)_ 0.75519999999999998
     beta(0.5,0) c_e_residual(0.5,6)_ 0.80789999999999995
     beta(0.5,0) c_e_residual(0.5,7)_ -0.5353
     beta(0.5,0) c_e_residual(0.5,8)_ -0.20580000000000001
     beta(0.5,0) c_e_residual(0.5,9)_ 0.41470000000000001
     beta(0.5,0) c_e_residual(0.5,10)_ -2.0533000000000001
     beta(0.5,0) c_e_residual(0.5,11)_ 1.1564000000000001
     beta(0.5,0) c_e_residual(0.5,12)_ -1.2343999999999999
     beta(0.5,0) c_e_residual(0.5,13)_ -0.39069999999999999
     beta(0.5,0) c_e_residual(0.5,14)_ -1.8778999999999999
     beta(0.5,0) c_e_residual(0.5,15)_ -0.3165
     beta(0.5,0) c_e_residual(0.5,16)_ 0.27000000000000002
     beta(0.5,0) c_e_residual(0.5,17)_ -0.72089999999999999
     beta(0.5,0) c_e_residual(0.5,18)_ -0.59870000000000001
     beta(0.5,0) c_e_residual(0.5,19)_ 0.7359
     beta(0.5,0) c_l_noncrossing.training(0.1,0)_ 0.51429999999999998
     beta(0.5,0) c_l_noncrossing.training(0.1,1)_ -0.76980000000000004
     beta(0.5,0) c_l_noncrossing.training(0.1,2)_ -0.28810000000000002
     beta(0.5,0) c_l_noncrossing.training(0.1,3)_ -1.0627
     beta(0.5,0) c_l_noncrossing.training(0.1,4)_ 0.46010000000000001
     beta(0.5,0) c_l_noncrossing.training(0.1,5)_ 0.75519999999999998
     beta(0.5,0) c_l_noncrossing.training(0.1,6)_ 0.80789999999999995
     beta(0.5,0) c_l_noncrossing.training(0.1,7)_ -0.5353
     beta(0.5,0) c_l_noncrossing.training(0.1,8)_ -0.20580000000000001
     beta(0.5,0) c_l_noncrossing.training(0.1,9)_ 0.41470000000000001
     beta(0.5,0) c_l_noncrossing.training(0.1,10)_ -2.0533000000000001
     beta(0.5,0) c_l_noncrossing.training(0.1,11)_ 1.1564000000000001
     beta(0.5,0) c_l_noncrossing.training(0.1,12)_ -1.2343999999999999
     beta(0.5,0) c_l_noncrossing.training(0.1,13)_ -0.39069999999999999
     beta(0.5,0) c_l_noncrossing.training(0.1,14)_ -1.8778999999999999
     beta(0.5,0) c_l_noncrossing.training(0.1,15)_ -0.3165
     beta(0.5,0) c_l_noncrossing.training(0.1,16)_ 0.27000000000000002
     beta(0.5,0) c_l_noncrossing.training(0.1,17)_ -0.72089999999999999
     beta(0.5,0) c_l_noncrossing.training(0.1,18)_ -0.59870000000000001
     beta(0.5,0) c_l_noncrossing.training(0.1,19)_ 0.7359
     beta(0.5,0) c_l_noncrossing.training(0.5,0)_ -0.51429999999999998
     beta(0.5,0) c_l_noncrossing.training(0.5,1)_ 0.76980000000000004
     beta(0.5,0) c_l_noncrossing.training(0.5,2)_ 0.28810000000000002
     beta(0.5,0) c_l_noncrossing.training(0.5,3)_ 1.0627
     beta(0.5,0) c_l_noncrossing.training(0.5,4)_ -0.46010000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,5)_ -0.75519999999999998
     beta(0.5,0) c_l_noncrossing.training(0.5,6)_ -0.80789999999999995
     beta(0.5,0) c_l_noncrossing.training(0.5,7)_ 0.5353
     beta(0.5,0) c_l_noncrossing.training(0.5,8)_ 0.20580000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,9)_ -0.41470000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,10)_ 2.0533000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,11)_ -1.1564000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,12)_ 1.2343999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,13)_ 0.39069999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,14)_ 1.8778999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,15)_ 0.3165
     beta(0.5,0) c_l_noncrossing.training(0.5,16)_ -0.27000000000000002
     beta(0.5,0) c_l_noncrossing.training(0.5,17)_ 0.72089999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,18)_ 0.59870000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,19)_ -0.7359
     beta(0.5,0) c_u_subset.above(0.5,0)_ 1
     beta(0.5,0) c_u_subset.below(0.5,0)_ -1
     beta(0.5,1) c_e_residual(0.5,0)_ -1.9584999999999999
     beta(0.5,1) c_e_residual(0.5,1)_ 0.22289999999999999
     beta(0.5,1) c_e_residual(0.5,2)_ 1.1245000000000001
     beta(0.5,1) c_e_residual(0.5,3)_ -1.6483000000000001
     beta(0.5,1) c_e_residual(0.5,4)_ -0.1176
     beta(0.5,1) c_e_residual(0.5,5)_ -1.548
     beta(0.5,1) c_e_residual(0.5,6)_ 0.49609999999999999
     beta(0.5,1) c_e_residual(0.5,7)_ -1.0011000000000001
     beta(0.5,1) c_e_residual(0.5,8)_ 1.4967999999999999
     beta(0.5,1) c_e_residual(0.5,9)_ 0.54459999999999997
     beta(0.5,1) c_e_residual(0.5,10)_ -2.4110999999999998
     beta(0.5,1) c_e_residual(0.5,11)_ 0.0115
     beta(0.5,1) c_e_residual(0.5,12)_ -0.69420000000000004
     beta(0.5,1) c_e_residual(0.5,13)_ 0.76939999999999997
     beta(0.5,1) c_e_residual(0.5,14)_ -2.3201999999999998
     beta(0.5,1) c_e_residual(0.5,15)_ -0.65780000000000005
     beta(0.5,1) c_e_residual(0.5,16)_ 0.85019999999999996
     beta(0.5,1) c_e_residual(0.5,17)_ 0.66990000000000005
     beta(0.5,1) c_e_residual(0.5,18)_ -0.43880000000000002
     beta(0.5,1) c_e_residual(0.5,19)_ -0.76739999999999997
     beta(0.5,1) c_l_noncrossing.training(0.1,0)_ -1.9584999999999999
     beta(0.5,1) c_l_noncrossing.training(0.1,1)_ 0.22289999999999999
     beta(0.5,1) c_l_noncrossing.training(0.1,2)_ 1.1245000000000001
     beta(0.5,1) c_l_noncrossing.training(0.1,3)_ -1.6483000000000001
     beta(0.5,1) c_l_noncrossing.training(0.1,4)_ -0.1176
     beta(0.5,1) c_l_noncrossing.training(0.1,5)_ -1.548
     beta(0.5,1) c_l_noncrossing.training(0.1,6)_ 0.49609999999999999
     beta(0.5,1) c_l_noncrossing.training(0.1,7)_ -1.0011000000000001
     beta(0.5,1) c_l_noncrossing.training(0.1,8)_ 1.4967999999999999
     beta(0.5,1) c_l_noncrossing.training(0.1,9)_ 0.54459999999999997
     beta(0.5,1) c_l_noncrossing.training(0.1,10)_ -2.4110999999999998
     beta(0.5,1) c_l_noncrossing.training(0.1,11)_ 0.0115
     beta(0.5,1) c_l_noncrossing.training(0.1,12)_ -0.69420000000000004
     beta(0.5,1) c_l_noncrossing.training(0.1,13)_ 0.76939999999999997
     beta(0.5,1) c_l_noncrossing.training(0.1,14)_ -2.3201999999999998
     beta(0.5,1) c_l_noncrossing.training(0.1,15)_ -0.65780000000000005
     beta(0.5,1) c_l_noncrossing.training(0.1,16)_ 0.85019999999999996
     beta(0.5,1) c_l_noncrossing.training(0.1,17)_ 0.66990000000000005
     beta(0.5,1) c_l_noncrossing.training(0.1,18)_ -0.43880000000000002
     beta(0.5,1) c_l_noncrossing.training(0.1,19)_ -0.76739999999999997
     beta(0.5,1) c_l_noncrossing.training(0.5,0)_ 1.9584999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,1)_ -0.22289999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,2)_ -1.1245000000000001
     beta(0.5,1) c_l_noncrossing.training(0.5,3)_ 1.6483000000000001
     beta(0.5,1) c_l_noncrossing.training(0.5,4)_ 0.1176
     beta(0.5,1) c_l_noncrossing.training(0.5,5)_ 1.548
     beta(0.5,1) c_l_noncrossing.training(0.5,6)_ -0.49609999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,7)_ 1.0011000000000001
     beta(0.5,1) c_l_noncrossing.training(0.5,8)_ -1.4967999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,9)_ -0.54459999999999997
     beta(0.5,1) c_l_noncrossing.training(0.5,10)_ 2.4110999999999998
     beta(0.5,1) c_l_noncrossing.training(0.5,11)_ -0.0115
     beta(0.5,1) c_l_noncrossing.training(0.5,12)_ 0.69420000000000004
     beta(0.5,1) c_l_noncrossing.training(0.5,13)_ -0.76939999999999997
     beta(0.5,1) c_l_noncrossing.training(0.5,14)_ 2.3201999999999998
     beta(0.5,1) c_l_noncrossing.training(0.5,15)_ 0.65780000000000005
     beta(0.5,1) c_l_noncrossing.training(0.5,16)_ -0.85019999999999996
     beta(0.5,1) c_l_noncrossing.training(0.5,17)_ -0.66990000000000005
     beta(0.5,1) c_l_noncrossing.training(0.5,18)_ 0.43880000000000002
     beta(0.5,1) c_l_noncrossing.training(0.5,19)_ 0.76739999999999997
     beta(0.5,1) c_u_subset.above(0.5,1)_ 1
     beta(0.5,1) c_u_subset.below(0.5,1)_ -1
     beta(0.5,2) c_e_residual(0.5,0)_ -2.4161000000000001
     beta(0.5,2) c_e_residual(0.5,1)_ 0.69259999999999999
     beta(0.5,2) c_e_residual(0.5,2)_ 1.6840999999999999
     beta(0.5,2) c_e_residual(0.5,3)_ -1.8315999999999999
     beta(0.5,2) c_e_residual(0.5,4)_ -1.5324
     beta(0.5,2) c_e_residual(0.5,5)_ -1.7739
     beta(0.5,2) c_e_residual(0.5,6)_ 0.3533
     beta(0.5,2) c_e_residual(0.5,7)_ -1.0720000000000001
     beta(0.5,2) c_e_residual(0.5,8)_ 2.0404
     beta(0.5,2) c_e_residual(0.5,9)_ -0.66590000000000005
     beta(0.5,2) c_e_residual(0.5,10)_ -0.6724
     beta(0.5,2) c_e_residual(0.5,11)_ -0.64980000000000004
     beta(0.5,2) c_e_residual(0.5,12)_ 0.28039999999999998
     beta(0.5,2) c_e_residual(0.5,13)_ -1.0582
     beta(0.5,2) c_e_residual(0.5,14)_ -0.3352
     beta(0.5,2) c_e_residual(0.5,15)_ 0.223
     beta(0.5,2) c_e_residual(0.5,16)_ -0.031300000000000001
     beta(0.5,2) c_e_residual(0.5,17)_ -1.9819
     beta(0.5,2) c_e_residual(0.5,18)_ 0.72150000000000003
     beta(0.5,2) c_e_residual(0.5,19)_ -0.58599999999999997
     beta(0.5,2) c_l_noncrossing.training(0.1,0)_ -2.4161000000000001
     beta(0.5,2) c_l_noncrossing.training(0.1,1)_ 0.69259999999999999
     beta(0.5,2) c_l_noncrossing.training(0.1,2)_ 1.6840999999999999
     beta(0.5,2) c_l_noncrossing.training(0.1,3)_ -1.8315999999999999
     beta(0.5,2) c_l_noncrossing.training(0.1,4)_ -1.5324
     beta(0.5,2) c_l_noncrossing.training(0.1,5)_ -1.7739
     beta(0.5,2) c_l_noncrossing.training(0.1,6)_ 0.3533
     beta(0.5,2) c_l_noncrossing.training(0.1,7)_ -1.0720000000000001
     beta(0.5,2) c_l_noncrossing.training(0.1,8)_ 2.0404
     beta(0.5,2) c_l_noncrossing.training(0.1,9)_ -0.66590000000000005
     beta(0.5,2) c_l_noncrossing.training(0.1,10)_ -0.6724
     beta(0.5,2) c_l_noncrossing.training(0.1,11)_ -0.64980000000000004
     beta(0.5,2) c_l_noncrossing.training(0.1,12)_ 0.28039999999999998
     beta(0.5,2) c_l_noncrossing.training(0.1,13)_ -1.0582
     beta(0.5,2) c_l_noncrossing.training(0.1,14)_ -0.3352
     beta(0.5,2) c_l_noncrossing.training(0.1,15)_ 0.223
     beta(0.5,2) c_l_noncrossing.training(0.1,16)_ -0.031300000000000001
     beta(0.5,2) c_l_noncrossing.training(0.1,17)_ -1.9819
     beta(0.5,2) c_l_noncrossing.training(0.1,18)_ 0.72150000000000003
     beta(0.5,2) c_l_noncrossing.training(0.1,19)_ -0.58599999999999997
     beta(0.5,2) c_l_noncrossing.training(0.5,0)_ 2.4161000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,1)_ -0.69259999999999999
     beta(0.5,2) c_l_noncrossing.training(0.5,2)_ -1.6840999999999999
     beta(0.5,2) c_l_noncrossing.training(0.5,3)_ 1.8315999999999999
     beta(0.5,2) c_l_noncrossing.training(0.5,4)_ 1.5324
     beta(0.5,2) c_l_noncrossing.training(0.5,5)_ 1.7739
     beta(0.5,2) c_l_noncrossing.training(0.5,6)_ -0.3533
     beta(0.5,2) c_l_noncrossing.training(0.5,7)_ 1.0720000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,8)_ -2.0404
     beta(0.5,2) c_l_noncrossing.training(0.5,9)_ 0.66590000000000005
     beta(0.5,2) c_l_noncrossing.training(0.5,10)_ 0.6724
     beta(0.5,2) c_l_noncrossing.training(0.5,11)_ 0.64980000000000004
     beta(0.5,2) c_l_noncrossing.training(0.5,12)_ -0.28039999999999998
     beta(0.5,2) c_l_noncrossing.training(0.5,13)_ 1.0582
     beta(0.5,2) c_l_noncrossing.training(0.5,14)_ 0.3352
     beta(0.5,2) c_l_noncrossing.training(0.5,15)_ -0.223
     beta(0.5,2) c_l_noncrossing.training(0.5,16)_ 0.031300000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,17)_ 1.9819
     beta(0.5,2) c_l_noncrossing.training(0.5,18)_ -0.72150000000000003
     beta(0.5,2) c_l_noncrossing.training(0.5,19)_ 0.58599999999999997
     beta(0.5,2) c_u_subset.above(0.5,2)_ 1
     beta(0.5,2) c_u_subset.below(0.5,2)_ -1
     beta(0.5,3) c_e_residual(0.5,0)_ -0.3256
     beta(0.5,3) c_e_residual(0.5,1)_ 0.58479999999999999
     beta(0.5,3) c_e_residual(0.5,2)_ 0.39629999999999999
     beta(0.5,3) c_e_residual(0.5,3)_ 0.17949999999999999
     beta(0.5,3) c_e_residual(0.5,4)_ -0.58009999999999995
     beta(0.5,3) c_e_residual(0.5,5)_ -1.6163000000000001
     beta(0.5,3) c_e_residual(0.5,6)_ 0.15559999999999999
     beta(0.5,3) c_e_residual(0.5,7)_ 0.58189999999999997
     beta(0.5,3) c_e_residual(0.5,8)_ 0.26050000000000001
     beta(0.5,3) c_e_residual(0.5,9)_ 0.85799999999999998
     beta(0.5,3) c_e_residual(0.5,10)_ -0.88349999999999995
     beta(0.5,3) c_e_residual(0.5,11)_ -0.64559999999999995
     beta(0.5,3) c_e_residual(0.5,12)_ 0.19389999999999999
     beta(0.5,3) c_e_residual(0.5,13)_ 0.75949999999999995
     beta(0.5,3) c_e_residual(0.5,14)_ -0.49519999999999997
     beta(0.5,3) c_e_residual(0.5,15)_ -0.16370000000000001
     beta(0.5,3) c_e_residual(0.5,16)_ -1.3286
     beta(0.5,3) c_e_residual(0.5,17)_ 0.1258
     beta(0.5,3) c_e_residual(0.5,18)_ -0.4793
     beta(0.5,3) c_e_residual(0.5,19)_ -0.7641
     beta(0.5,3) c_l_noncrossing.training(0.1,0)_ -0.3256
     beta(0.5,3) c_l_noncrossing.training(0.1,1)_ 0.58479999999999999
     beta(0.5,3) c_l_noncrossing.training(0.1,2)_ 0.39629999999999999
     beta(0.5,3) c_l_noncrossing.training(0.1,3)_ 0.17949999999999999
     beta(0.5,3) c_l_noncrossing.training(0.1,4)_ -0.58009999999999995
     beta(0.5,3) c_l_noncrossing.training(0.1,5)_ -1.6163000000000001
     beta(0.5,3) c_l_noncrossing.training(0.1,6)_ 0.15559999999999999
     beta(0.5,3) c_l_noncrossing.training(0.1,7)_ 0.58189999999999997
     beta(0.5,3) c_l_noncrossing.training(0.1,8)_ 0.26050000000000001
     beta(0.5,3) c_l_noncrossing.training(0.1,9)_ 0.85799999999999998
     beta(0.5,3) c_l_noncrossing.training(0.1,10)_ -0.88349999999999995
     beta(0.5,3) c_l_noncrossing.training(0.1,11)_ -0.64559999999999995
     beta(0.5,3) c_l_noncrossing.training(0.1,12)_ 0.19389999999999999
     beta(0.5,3) c_l_noncrossing.training(0.1,13)_ 0.75949999999999995
     beta(0.5,3) c_l_noncrossing.training(0.1,14)_ -0.49519999999999997
     beta(0.5,3) c_l_noncrossing.training(0.1,15)_ -0.16370000000000001
     beta(0.5,3) c_l_noncrossing.training(0.1,16)_ -1.3286
     beta(0.5,3) c_l_noncrossing.training(0.1,17)_ 0.1258
     beta(0.5,3) c_l_noncrossing.training(0.1,18)_ -0.4793
     beta(0.5,3) c_l_noncrossing.training(0.1,19)_ -0.7641
     beta(0.5,3) c_l_noncrossing.training(0.5,0)_ 0.3256
     beta(0.5,3) c_l_noncrossing.training(0.5,1)_ -0.58479999999999999
     beta(0.5,3) c_l_noncrossing.training(0.5,2)_ -0.39629999999999999
     beta(0.5,3) c_l_noncrossing.training(0.5,3)_ -0.17949999999999999
     beta(0.5,3) c_l_noncrossing.training(0.5,4)_ 0.58009999999999995
     beta(0.5,3) c_l_noncrossing.training(0.5,5)_ 1.6163000000000001
     beta(0.5,3) c_l_noncrossing.training(0.5,6)_ -0.15559999999999999
     beta(0.5,3) c_l_noncrossing.training(0.5,7)_ -0.58189999999999997
     beta(0.5,3) c_l_noncrossing.training(0.5,8)_ -0.26050000000000001
     beta(0.5,3) c_l_noncrossing.training(0.5,9)_ -0.85799999999999998
     beta(0.5,3) c_l_noncrossing.training(0.5,10)_ 0.88349999999999995
     beta(0.5,3) c_l_noncrossing.training(0.5,11)_ 0.64559999999999995
     beta(0.5,3) c_l_noncrossing.training(0.5,12)_ -0.19389999999999999
     beta(0.5,3) c_l_noncrossing.training(0.5,13)_ -0.75949999999999995
     beta(0.5,3) c_l_noncrossing.training(0.5,14)_ 0.49519999999999997
     beta(0.5,3) c_l_noncrossing.training(0.5,15)_ 0.16370000000000001
     beta(0.5,3) c_l_noncrossing.training(0.5,16)_ 1.3286
     beta(0.5,3) c_l_noncrossing.training(0.5,17)_ -0.1258
     beta(0.5,3) c_l_noncrossing.training(0.5,18)_ 0.4793
     beta(0.5,3) c_l_noncrossing.training(0.5,19)_ 0.7641
     beta(0.5,3) c_u_subset.above(0.5,3)_ 1
     beta(0.5,3) c_u_subset.below(0.5,3)_ -1
     beta(0.9,0) c_e_residual(0.9,0)_ 0.51429999999999998
     beta(0.9,0) c_e_residual(0.9,1)_ -0.76980000000000004
     beta(0.9,0) c_e_residual(0.9,2)_ -0.28810000000000002
     beta(0.9,0) c_e_residual(0.9,3)_ -1.0627
     beta(0.9,0) c_e_residual(0.9,4)_ 0.46010000000000001
     beta(0.9,0) c_e_residual(0.9,5)_ 0.75519999999999998
     beta(0.9,0) c_e_residual(0.9,6)_ 0.80789999999999995
     beta(0.9,0) c_e_residual(0.9,7)_ -0.5353
     beta(0.9,0) c_e_residual(0.9,8)_ -0.20580000000000001
     beta(0.9,0) c_e_residual(0.9,9)_ 0.41470000000000001
     beta(0.9,0) c_e_residual(0.9,10)_ -2.0533000000000001
     beta(0.9,0) c_e_residual(0.9,11)_ 1.1564000000000001
     beta(0.9,0) c_e_residual(0.9,12)_ -1.2343999999999999
     beta(0.9,0) c_e_residual(0.9,13)_ -0.39069999999999999
     beta(0.9,0) c_e_residual(0.9,14)_ -1.8778999999999999
     beta(0.9,0) c_e_residual(0.9,15)_ -0.3165
     beta(0.9,0) c_e_residual(0.9,16)_ 0.27000000000000002
     beta(0.9,0) c_e_residual(0.9,17)_ -0.72089999999999999
     beta(0.9,0) c_e_residual(0.9,18)_ -0.59870000000000001
     beta(0.9,0) c_e_residual(0.9,19)_ 0.7359
     beta(0.9,0) c_l_noncrossing.training(0.5,0)_ 0.51429999999999998
     beta(0.9,0) c_l_noncrossing.training(0.5,1)_ -0.76980000000000004
     beta(0.9,0) c_l_noncrossing.training(0.5,2)_ -0.28810000000000002
     beta(0.9,0) c_l_noncrossing.training(0.5,3)_ -1.0627
     beta(0.9,0) c_l_noncrossing.training(0.5,4)_ 0.46010000000000001
     beta(0.9,0) c_l_noncrossing.training(0.5,5)_ 0.75519999999999998
     beta(0.9,0) c_l_noncrossing.training(0.5,6)_ 0.80789999999999995
     beta(0.9,0) c_l_noncrossing.training(0.5,7)_ -0.5353
     beta(0.9,0) c_l_noncrossing.training(0.5,8)_ -0.20580000000000001
     beta(0.9,0) c_l_noncrossing.training(0.5,9)_ 0.41470000000000001
     beta(0.9,0) c_l_noncrossing.training(0.5,10)_ -2.0533000000000001
     beta(0.9,0) c_l_noncrossing.training(0.5,11)_ 1.1564000000000001
     beta(0.9,0) c_l_noncrossing.training(0.5,12)_ -1.2343999999999999
     beta(0.9,0) c_l_noncrossing.training(0.5,13)_ -0.39069999999999999
     beta(0.9,0) c_l_noncrossing.training(0.5,14)_ -1.8778999999999999
     beta(0.9,0) c_l_noncrossing.training(0.5,15)_ -0.3165
     beta(0.9,0) c_l_noncrossing.training(0.5,16)_ 0.27000000000000002
     beta(0.9,0) c_l_noncrossing.training(0.5,17)_ -0.72089999999999999
     beta(0.9,0) c_l_noncrossing.training(0.5,18)_ -0.59870000000000001
     beta(0.9,0) c_l_noncrossing.training(0.5,19)_ 0.7359
     beta(0.9,0) c_u_subset.above(0.9,0)_ 1
     beta(0.9,0) c_u_subset.below(0.9,0)_ -1
     beta(0.9,1) c_e_residual(0.9,0)_ -1.9584999999999999
     beta(0.9,1) c_e_residual(0.9,1)_ 0.22289999999999999
     beta(0.9,1) c_e_residual(0.9,2)_ 1.1245000000000001
     beta(0.9,1) c_e_residual(0.9,3)_ -1.6483000000000001
     beta(0.9,1) c_e_residual(0.9,4)_ -0.1176
     beta(0.9,1) c_e_residual(0.9,5)_ -1.548
     beta(0.9,1) c_e_residual(0.9,6)_ 0.49609999999999999
     beta(0.9,1) c_e_residual(0.9,7)_ -1.0011000000000001
     beta(0.9,1) c_e_residual(0.9,8)_ 1.4967999999999999
     beta(0.9,1) c_e_residual(0.9,9)_ 0.54459999999999997
     beta(0.9,1) c_e_residual(0.9,10)_ -2.4110999999999998
     beta(0.9,1) c_e_residual(0.9,11)_ 0.0115
     beta(0.9,1) c_e_residual(0.9,12)_ -0.69420000000000004
     beta(0.9,1) c_e_residual(0.9,13)_ 0.76939999999999997
     beta(0.9,1) c_e_residual(0.9,14)_ -2.3201999999999998
     beta(0.9,1) c_e_residual(0.9,15)_ -0.65780000000000005
     beta(0.9,1) c_e_residual(0.9,16)_ 0.85019999999999996
     beta(0.9,1) c_e_residual(0.9,17)_ 0.66990000000000005
     beta(0.9,1) c_e_residual(0.9,18)_ -0.43880000000000002
     beta(0.9,1) c_e_residual(0.9,19)_ -0.76739999999999997
     beta(0.9,1) c_l_noncrossing.training(0.5,0)_ -1.9584999999999999
     beta(0.9,1) c_l_noncrossing.training(0.5,1)_ 0.22289999999999999
     beta(0.9,1) c_l_noncrossing.training(0.5,2)_ 1.1245000000000001
     beta(0.9,1) c_l_noncrossing.training(0.5,3)_ -1.6483000000000001
     beta(0.9,1) c_l_noncrossing.training(0.5,4)_ -0.1176
     beta(0.9,1) c_l_noncrossing.training(0.5,5)_ -1.548
     beta(0.9,1) c_l_noncrossing.training(0.5,6)_ 0.49609999999999999
     beta(0.9,1) c_l_noncrossing.training(0.5,7)_ -1.0011000000000001
     beta(0.9,1) c_l_noncrossing.training(0.5,8)_ 1.4967999999999999
     beta(0.9,1) c_l_noncrossing.training(0.5,9)_ 0.54459999999999997
     beta(0.9,1) c_l_noncrossing.training(0.5,10)_ -2.4110999999999998
     beta(0.9,1) c_l_noncrossing.training(0.5,11)_ 0.0115
     beta(0.9,1) c_l_noncrossing.training(0.5,12)_ -0.69420000000000004
     beta(0.9,1) c_l_noncrossing.training(0.5,13)_ 0.76939999999999997
     beta(0.9,1) c_l_noncrossing.training(0.5,14)_ -2.3201999999999998
     beta(0.9,1) c_l_noncrossing.training(0.5,15)_ -0.65780000000000005
     beta(0.9,1) c_l_noncrossing.training(0.5,16)_ 0.85019999999999996
     beta(0.9,1) c_l_noncrossing.training(0.5,17)_ 0.66990000000000005
     beta(0.9,1) c_l_noncrossing.training(0.5,18)_ -0.43880000000000002
     beta(0.9,1) c_l_noncrossing.training(0.5,19)_ -0.76739999999999997
     beta(0.9,1) c_u_subset.above(0.9,1)_ 1
     beta(0.9,1) c_u_subset.below(0.9,1)_ -1
     beta(0.9,2) c_e_residual(0.9,0)_ -2.4161000000000001
     beta(0.9,2) c_e_residual(0.9,1)_ 0.69259999999999999
     beta(0.9,2) c_e_residual(0.9,2)_ 1.6840999999999999
     beta(0.9,2) c_e_residual(0.9,3)_ -1.8315999999999999
     beta(0.9,2) c_e_residual(0.9,4)_ -1.5324
     beta(0.9,2) c_e_residual(0.9,5)_ -1.7739
     beta(0.9,2) c_e_residual(0.9,6)_ 0.3533
     beta(0.9,2) c_e_residual(0.9,7)_ -1.0720000000000001
     beta(0.9,2) c_e_residual(0.9,8)_ 2.0404
     beta(0.9,2) c_e_residual(0.9,9)_ -0.66590000000000005
     beta(0.9,2) c_e_residual(0.9,10)_ -0.6724
     beta(0.9,2) c_e_residual(0.9,11)_ -0.64980000000000004
     beta(0.9,2) c_e_residual(0.9,12)_ 0.28039999999999998
     beta(0.9,2) c_e_residual(0.9,13)_ -1.0582
     beta(0.9,2) c_e_residual(0.9,14)_ -0.3352
     beta(0.9,2) c_e_residual(0.9,15)_ 0.223
     beta(0.9,2) c_e_residual(0.9,16)_ -0.031300000000000001
     beta(0.9,2) c_e_residual(0.9,17)_ -1.9819
     beta(0.9,2) c_e_residual(0.9,18)_ 0.72150000000000003
     beta(0.9,2) c_e_residual(0.9,19)_ -0.58599999999999997
     beta(0.9,2) c_l_noncrossing.training(0.5,0)_ -2.4161000000000001
     beta(0.9,2) c_l_noncrossing.training(0.5,1)_ 0.69259999999999999
     beta(0.9,2) c_l_noncrossing.training(0.5,2)_ 1.6840999999999999
     beta(0.9,2) c_l_noncrossing.training(0.5,3)_ -1.8315999999999999
     beta(0.9,2) c_l_noncrossing.training(0.5,4)_ -1.5324
     beta(0.9,2) c_l_noncrossing.training(0.5,5)_ -1.7739
     beta(0.9,2) c_l_noncrossing.training(0.5,6)_ 0.3533
     beta(0.9,2) c_l_noncrossing.training(0.5,7)_ -1.0720000000000001
     beta(0.9,2) c_l_noncrossing.training(0.5,8)_ 2.0404
     beta(0.9,2) c_l_noncrossing.training(0.5,9)_ -0.66590000000000005
     beta(0.9,2) c_l_noncrossing.training(0.5,10)_ -0.6724
     beta(0.9,2) c_l_noncrossing.training(0.5,11)_ -0.64980000000000004
     beta(0.9,2) c_l_noncrossing.training(0.5,12)_ 0.28039999999999998
     beta(0.9,2) c_l_noncrossing.training(0.5,13)_ -1.0582
     beta(0.9,2) c_l_noncrossing.training(0.5,14)_ -0.3352
     beta(0.9,2) c_l_noncrossing.training(0.5,15)_ 0.223
     beta(0.9,2) c_l_noncrossing.training(0.5,16)_ -0.031300000000000001
     beta(0.9,2) c_l_noncrossing.training(0.5,17)_ -1.9819
     beta(0.9,2) c_l_noncrossing.training(0.5,18)_ 0.72150000000000003
     beta(0.9,2) c_l_noncrossing.training(0.5,19)_ -0.58599999999999997
     beta(0.9,2) c_u_subset.above(0.9,2)_ 1
     beta(0.9,2) c_u_subset.below(0.9,2)_ -1
     beta(0.9,3) c_e_residual(0.9,0)_ -0.3256
     beta(0.9,3) c_e_residual(0.9,1)_ 0.58479999999999999
     beta(0.9,3) c_e_residual(0.9,2)_ 0.39629999999999999
     beta(0.9,3) c_e_residual(0.9,3)_ 0.17949999999999999
     beta(0.9,3) c_e_residual(0.9,4)_ -0.58009999999999995
     beta(0.9,3) c_e_residual(0.9,5)_ -1.6163000000000001
     beta(0.9,3) c_e_residual(0.9,6)_ 0.15559999999999999
     beta(0.9,3) c_e_residual(0.9,7)_ 0.58189999999999997
     beta(0.9,3) c_e_residual(0.9,8)_ 0.26050000000000001
     beta(0.9,3) c_e_residual(0.9,9)_ 0.85799999999999998
     beta(0.9,3) c_e_residual(0.9,10)_ -0.88349999999999995
     beta(0.9,3) c_e_residual(0.9,11)_ -0.64559999999999995
     beta(0.9,3) c_e_residual(0.9,12)_ 0.19389999999999999
     beta(0.9,3) c_e_residual(0.9,13)_ 0.75949999999999995
     beta(0.9,3) c_e_residual(0.9,14)_ -0.49519999999999997
     beta(0.9,3) c_e_residual(0.9,15)_ -0.16370000000000001
     beta(0.9,3) c_e_residual(0.9,16)_ -1.3286
     beta(0.9,3) c_e_residual(0.9,17)_ 0.1258
     beta(0.9,3) c_e_residual(0.9,18)_ -0.4793
     beta(0.9,3) c_e_residual(0.9,19)_ -0.7641
     beta(0.9,3) c_l_noncrossing.training(0.5,0)_ -0.3256
     beta(0.9,3) c_l_noncrossing.training(0.5,1)_ 0.58479999999999999
     beta(0.9,3) c_l_noncrossing.training(0.5,2)_ 0.39629999999999999
     beta(0.9,3) c_l_noncrossing.training(0.5,3)_ 0.17949999999999999
     beta(0.9,3) c_l_noncrossing.training(0.5,4)_ -0.58009999999999995
     beta(0.9,3) c_l_noncrossing.training(0.5,5)_ -1.6163000000000001
     beta(0.9,3) c_l_noncrossing.training(0.5,6)_ 0.15559999999999999
     beta(0.9,3) c_l_noncrossing.training(0.5,7)_ 0.58189999999999997
     beta(0.9,3) c_l_noncrossing.training(0.5,8)_ 0.26050000000000001
     beta(0.9,3) c_l_noncrossing.training(0.5,9)_ 0.85799999999999998
     beta(0.9,3) c_l_noncrossing.training(0.5,10)_ -0.88349999999999995
     beta(0.9,3) c_l_noncrossing.training(0.5,11)_ -0.64559999999999995
     beta(0.9,3) c_l_noncrossing.training(0.5,12)_ 0.19389999999999999
     beta(0.9,3) c_l_noncrossing.training(0.5,13)_ 0.75949999999999995
     beta(0.9,3) c_l_noncrossing.training(0.5,14)_ -0.49519999999999997
     beta(0.9,3) c_l_noncrossing.training(0.5,15)_ -0.16370000000000001
     beta(0.9,3) c_l_noncrossing.training(0.5,16)_ -1.3286
     beta(0.9,3) c_l_noncrossing.training(0.5,17)_ 0.1258
     beta(0.9,3) c_l_noncrossing.training(0.5,18)_ -0.4793
     beta(0.9,3) c_l_noncrossing.training(0.5,19)_ -0.7641
     beta(0.9,3) c_u_subset.above(0.9,3)_ 1
     beta(0.9,3) c_u_subset.below(0.9,3)_ -1
     above(0.1,0) objective 0.10000000000000001
     above(0.1,0) c_e_residual(0.1,0)_ 1
     above(0.1,1) objective 0.10000000000000001
     above(0.1,1) c_e_residual(0.1,1)_ 1
     above(0.1,2) objective 0.10000000000000001
     above(0.1,2) c_e_residual(0.1,2)_ 1
     above(0.1,3) objective 0.10000000000000001
     above(0.1,3) c_e_residual(0.1,3)_ 1
     above(0.1,4) objective 0.10000000000000001
     above(0.1,4) c_e_residual(0.1,4)_ 1
     above(0.1,5) objective 0.10000000000000001
     above(0.1,5) c_e_residual(0.1,5)_ 1
     above(0.1,6) objective 0.10000000000000001
     above(0.1,6) c_e_residual(0.1,6)_ 1
     above(0.1,7) objective 0.10000000000000001
     above(0.1,7) c_e_residual(0.1,7)_ 1
     above(0.1,8) objective 0.10000000000000001
     above(0.1,8) c_e_residual(0.1,8)_ 1
     above(0.1,9) objective 0.10000000000000001
     above(0.1,9) c_e_residual(0.1,9)_ 1
     above(0.1,10) objective 0.10000000000000001
     above(0.1,10) c_e_residual(0.1,10)_ 1
     above(0.1,11) objective 0.10000000000000001
     above(0.1,11) c_e_residual(0.1,11)_ 1
     above(0.1,12) objective 0.10000000000000001
     above(0.1,12) c_e_residual(0.1,12)_ 1
     above(0.1,13) objective 0.10000000000000001
     above(0.1,13) c_e_residual(0.1,13)_ 1
     above(0.1,14) objective 0.10000000000000001
     above(0.1,14) c_e_residual(0.1,14)_ 1
     above(0.1,15) objective 0.10000000000000001
     above(0.1,15) c_e_residual(0.1,15)_ 1
     above(0.1,16) objective 0.10000000000000001
     above(0.1,16) c_e_residual(0.1,16)_ 1
     above(0.1,17) objective 0.10000000000000001
     above(0.1,17) c_e_residual(0.1,17)_ 1
     above(0.1,18) objective 0.10000000000000001
     above(0.1,18) c_e_residual(0.1,18)_ 1
     above(0.1,19) objective 0.10000000000000001
     above(0.1,19) c_e_residual(0.1,19)_ 1
     above(0.5,0) objective 0.5
     above(0.5,0) c_e_residual(0.5,0)_ 1
     above(0.5,1) objective 0.5
     above(0.5,1) c_e_residual(0.5,1)_ 1
     above(0.5,2) objective 0.5
     above(0.5,2) c_e_residual(0.5,2)_ 1
     above(0.5,3) objective 0.5
     above(0.5,3) c_e_residual(0.5,3)_ 1
     above(0.5,4) objective 0.5
     above(0.5,4) c_e_residual(0.5,4)_ 1
     above(0.5,5) objective 0.5
     above(0.5,5) c_e_residual(0.5,5)_ 1
     above(0.5,6) objective 0.5
     above(0.5,6) c_e_residual(0.5,6)_ 1
     above(0.5,7) objective 0.5
     above(0.5,7) c_e_residual(0.5,7)_ 1
     above(0.5,8) objective 0.5
     above(0.5,8) c_e_residual(0.5,8)_ 1
     above(0.5,9) objective 0.5
     above(0.5,9) c_e_residual(0.5,9)_ 1
     above(0.5,10) objective 0.5
     above(0.5,10) c_e_residual(0.5,10)_ 1
     above(0.5,11) objective 0.5
     above(0.5,11) c_e_residual(0.5,11)_ 1
     above(0.5,12) objective 0.5
     above(0.5,12) c_e_residual(0.5,12)_ 1
     above(0.5,13) objective 0.5
     above(0.5,13) c_e_residual(0.5,13)_ 1
     above(0.5,14) objective 0.5
     above(0.5,14) c_e_residual(0.5,14)_ 1
     above(0.5,15) objective 0.5
     above(0.5,15) c_e_residual(0.5,15)_ 1
     above(0.5,16) objective 0.5
     above(0.5,16) c_e_residual(0.5,16)_ 1
     above(0.5,17) objective 0.5
     above(0.5,17) c_e_residual(0.5,17)_ 1
     above(0.5,18) objective 0.5
     above(0.5,18) c_e_residual(0.5,18)_ 1
     above(0.5,19) objective 0.5
     above(0.5,19) c_e_residual(0.5,19)_ 1
     above(0.9,0) objective 0.90000000000000002
     above(0.9,0) c_e_residual(0.9,0)_ 1
     above(0.9,1) objective 0.90000000000000002
     above(0.9,1) c_e_residual(0.9,1)_ 1
     above(0.9,2) objective 0.90000000000000002
     above(0.9,2) c_e_residual(0.9,2)_ 1
     above(0.9,3) objective 0.90000000000000002
     above(0.9,3) c_e_residual(0.9,3)_ 1
     above(0.9,4) objective 0.90000000000000002
     above(0.9,4) c_e_residual(0.9,4)_ 1
     above(0.9,5) objective 0.90000000000000002
     above(0.9,5) c_e_residual(0.9,5)_ 1
     above(0.9,6) objective 0.90000000000000002
     above(0.9,6) c_e_residual(0.9,6)_ 1
     above(0.9,7) objective 0.90000000000000002
     above(0.9,7) c_e_residual(0.9,7)_ 1
     above(0.9,8) objective 0.90000000000000002
     above(0.9,8) c_e_residual(0.9,8)_ 1
     above(0.9,9) objective 0.90000000000000002
     above(0.9,9) c_e_residual(0.9,9)_ 1
     above(0.9,10) objective 0.90000000000000002
     above(0.9,10) c_e_residual(0.9,10)_ 1
     above(0.9,11) objective 0.90000000000000002
     above(0.9,11) c_e_residual(0.9,11)_ 1
     above(0.9,12) objective 0.90000000000000002
     above(0.9,12) c_e_residual(0.9,12)_ 1
     above(0.9,13) objective 0.90000000000000002
     above(0.9,13) c_e_residual(0.9,13)_ 1
     above(0.9,14) objective 0.90000000000000002
     above(0.9,14) c_e_residual(0.9,14)_ 1
     above(0.9,15) objective 0.90000000000000002
     above(0.9,15) c_e_residual(0.9,15)_ 1
     above(0.9,16) objective 0.90000000000000002
     above(0.9,16) c_e_residual(0.9,16)_ 1
     above(0.9,17) objective 0.90000000000000002
     above(0.9,17) c_e_residual(0.9,17)_ 1
     above(0.9,18) objective 0.90000000000000002
     above(0.9,18) c_e_residual(0.9,18)_ 1
     above(0.9,19) objective 0.90000000000000002
     above(0.9,19) c_e_residual(0.9,19)_ 1
     below(0.1,0) objective 0.90000000000000002
     below(0.1,0) c_e_residual(0.1,0)_ -1
     below(0.1,1) objective 0.90000000000000002
     below(0.1,1) c_e_residual(0.1,1)_ -1
     below(0.1,2) objective 0.90000000000000002
     below(0.1,2) c_e_residual(0.1,2)_ -1
     below(0.1,3) objective 0.90000000000000002
     below(0.1,3) c_e_residual(0.1,3)_ -1
     below(0.1,4) objective 0.90000000000000002
     below(0.1,4) c_e_residual(0.1,4)_ -1
     below(0.1,5) objective 0.90000000000000002
     below(0.1,5) c_e_residual(0.1,5)_ -1
     below(0.1,6) objective 0.90000000000000002
     below(0.1,6) c_e_residual(0.1,6)_ -1
     below(0.1,7) objective 0.90000000000000002
     below(0.1,7) c_e_residual(0.1,7)_ -1
     below(0.1,8) objective 0.90000000000000002
     below(0.1,8) c_e_residual(0.1,8)_ -1
     below(0.1,9) objective 0.90000000000000002
     below(0.1,9) c_e_residual(0.1,9)_ -1
     below(0.1,10) objective 0.90000000000000002
     below(0.1,10) c_e_residual(0.1,10)_ -1
     below(0.1,11) objective 0.90000000000000002
     below(0.1,11) c_e_residual(0.1,11)_ -1
     below(0.1,12) objective 0.90000000000000002
     below(0.1,12) c_e_residual(0.1,12)_ -1
     below(0.1,13) objective 0.90000000000000002
     below(0.1,13) c_e_residual(0.1,13)_ -1
     below(0.1,14) objective 0.90000000000000002
     below(0.1,14) c_e_residual(0.1,14)_ -1
     below(0.1,15) objective 0.90000000000000002
     below(0.1,15) c_e_residual(0.1,15)_ -1
     below(0.1,16) objective 0.90000000000000002
     below(0.1,16) c_e_residual(0.1,16)_ -1
     below(0.1,17) objective 0.90000000000000002
     below(0.1,17) c_e_residual(0.1,17)_ -1
     below(0.1,18) objective 0.90000000000000002
     below(0.1,18) c_e_residual(0.1,18)_ -1
     below(0.1,19) objective 0.90000000000000002
     below(0.1,19) c_e_residual(0.1,19)_ -1
     below(0.5,0) objective 0.5
     below(0.5,0) c_e_residual(0.5,0)_ -1
     below(0.5,1) objective 0.5
     below(0.5,1) c_e_residual(0.5,1)_ -1
     below(0.5,2) objective 0.5
     below(0.5,2) c_e_residual(0.5,2)_ -1
     below(0.5,3) objective 0.5
     below(0.5,3) c_e_residual(0.5,3)_ -1
     below(0.5,4) objective 0.5
     below(0.5,4) c_e_residual(0.5,4)_ -1
     below(0.5,5) objective 0.5
     below(0.5,5) c_e_residual(0.5,5)_ -1
     below(0.5,6) objective 0.5
     below(0.5,6) c_e_residual(0.5,6)_ -1
     below(0.5,7) objective 0.5
     below(0.5,7) c_e_residual(0.5,7)_ -1
     below(0.5,8) objective 0.5
     below(0.5,8) c_e_residual(0.5,8)_ -1
     below(0.5,9) objective 0.5
     below(0.5,9) c_e_residual(0.5,9)_ -1
     below(0.5,10) objective 0.5
     below(0.5,10) c_e_residual(0.5,10)_ -1
     below(0.5,11) objective 0.5
     below(0.5,11) c_e_residual(0.5,11)_ -1
     below(0.5,12) objective 0.5
     below(0.5,12) c_e_residual(0.5,12)_ -1
     below(0.5,13) objective 0.5
     below(0.5,13) c_e_residual(0.5,13)_ -1
     below(0.5,14) objective 0.5
     below(0.5,14) c_e_residual(0.5,14)_ -1
     below(0.5,15) objective 0.5
     below(0.5,15) c_e_residual(0.5,15)_ -1
     below(0.5,16) objective 0.5
     below(0.5,16) c_e_residual(0.5,16)_ -1
     below(0.5,17) objective 0.5
     below(0.5,17) c_e_residual(0.5,17)_ -1
     below(0.5,18) objective 0.5
     below(0.5,18) c_e_residual(0.5,18)_ -1
     below(0.5,19) objective 0.5
     below(0.5,19) c_e_residual(0.5,19)_ -1
     below(0.9,0) objective 0.099999999999999978
     below(0.9,0) c_e_residual(0.9,0)_ -1
     below(0.9,1) objective 0.099999999999999978
     below(0.9,1) c_e_residual(0.9,1)_ -1
     below(0.9,2) objective 0.099999999999999978
     below(0.9,2) c_e_residual(0.9,2)_ -1
     below(0.9,3) objective 0.099999999999999978
     below(0.9,3) c_e_residual(0.9,3)_ -1
     below(0.9,4) objective 0.099999999999999978
     below(0.9,4) c_e_residual(0.9,4)_ -1
     below(0.9,5) objective 0.099999999999999978
     below(0.9,5) c_e_residual(0.9,5)_ -1
     below(0.9,6) objective 0.099999999999999978
     below(0.9,6) c_e_residual(0.9,6)_ -1
     below(0.9,7) objective 0.099999999999999978
     below(0.9,7) c_e_residual(0.9,7)_ -1
     below(0.9,8) objective 0.099999999999999978
     below(0.9,8) c_e_residual(0.9,8)_ -1
     below(0.9,9) objective 0.099999999999999978
     below(0.9,9) c_e_residual(0.9,9)_ -1
     below(0.9,10) objective 0.099999999999999978
     below(0.9,10) c_e_residual(0.9,10)_ -1
     below(0.9,11) objective 0.099999999999999978
     below(0.9,11) c_e_residual(0.9,11)_ -1
     below(0.9,12) objective 0.099999999999999978
     below(0.9,12) c_e_residual(0.9,12)_ -1
     below(0.9,13) objective 0.099999999999999978
     below(0.9,13) c_e_residual(0.9,13)_ -1
     below(0.9,14) objective 0.099999999999999978
     below(0.9,14) c_e_residual(0.9,14)_ -1
     below(0.9,15) objective 0.099999999999999978
     below(0.9,15) c_e_residual(0.9,15)_ -1
     below(0.9,16) objective 0.099999999999999978
     below(0.9,16) c_e_residual(0.9,16)_ -1
     below(0.9,17) objective 0.099999999999999978
     below(0.9,17) c_e_residual(0.9,17)_ -1
     below(0.9,18) objective 0.099999999999999978
     below(0.9,18) c_e_residual(0.9,18)_ -1
     below(0.9,19) objective 0.099999999999999978
     below(0.9,19) c_e_residual(0.9,19)_ -1
     MARK0000 'MARKER' 'INTORG'
     subset.z(0.1,0) c_u_subset.size(0.1)_ 1
     subset.z(0.1,0) c_u_subset.above(0.1,0)_ -10
     subset.z(0.1,0) c_u_subset.below(0.1,0)_ -10
     subset.z(0.1,0) c_u_subset.within(0,0.1,0)_ 1
     subset.z(0.1,0) c_u_subset.within(1,0.1,0)_ 1
     subset.z(0.1,0) c_u_subset.covers(0,0.1,0)_ -1
     subset.z(0.1,0) c_u_subset.covers(1,0.1,0)_ -1
     subset.z(0.1,1) c_u_subset.size(0.1)_ 1
     subset.z(0.1,1) c_u_subset.above(0.1,1)_ -10
     subset.z(0.1,1) c_u_subset.below(0.1,1)_ -10
     subset.z(0.1,1) c_u_subset.within(0,0.1,1)_ 1
     subset.z(0.1,1) c_u_subset.within(1,0.1,1)_ 1
     subset.z(0.1,1) c_u_subset.covers(0,0.1,1)_ -1
     subset.z(0.1,1) c_u_subset.covers(1,0.1,1)_ -1
     subset.z(0.1,2) c_u_subset.size(0.1)_ 1
     subset.z(0.1,2) c_u_subset.above(0.1,2)_ -10
     subset.z(0.1,2) c_u_subset.below(0.1,2)_ -10
     subset.z(0.1,2) c_u_subset.within(0,0.1,2)_ 1
     subset.z(0.1,2) c_u_subset.within(1,0.1,2)_ 1
     subset.z(0.1,2) c_u_subset.covers(0,0.1,2)_ -1
     subset.z(0.1,2) c_u_subset.covers(1,0.1,2)_ -1
     subset.z(0.1,3) c_u_subset.size(0.1)_ 1
     subset.z(0.1,3) c_u_subset.above(0.1,3)_ -10
     subset.z(0.1,3) c_u_subset.below(0.1,3)_ -10
     subset.z(0.1,3) c_u_subset.within(0,0.1,3)_ 1
     subset.z(0.1,3) c_u_subset.within(1,0.1,3)_ 1
     subset.z(0.1,3) c_u_subset.covers(0,0.1,3)_ -1
     subset.z(0.1,3) c_u_subset.covers(1,0.1,3)_ -1
     subset.z(0.5,0) c_u_subset.size(0.5)_ 1
     subset.z(0.5,0) c_u_subset.above(0.5,0)_ -10
     subset.z(0.5,0) c_u_subset.below(0.5,0)_ -10
     subset.z(0.5,0) c_u_subset.within(0,0.5,0)_ 1
     subset.z(0.5,0) c_u_subset.within(1,0.5,0)_ 1
     subset.z(0.5,0) c_u_subset.covers(0,0.5,0)_ -1
     subset.z(0.5,0) c_u_subset.covers(1,0.5,0)_ -1
     subset.z(0.5,1) c_u_subset.size(0.5)_ 1
     subset.z(0.5,1) c_u_subset.above(0.5,1)_ -10
     subset.z(0.5,1) c_u_subset.below(0.5,1)_ -10
     subset.z(0.5,1) c_u_subset.within(0,0.5,1)_ 1
     subset.z(0.5,1) c_u_subset.within(1,0.5,1)_ 1
     subset.z(0.5,1) c_u_subset.covers(0,0.5,1)_ -1
     subset.z(0.5,1) c_u_subset.covers(1,0.5,1)_ -1
     subset.z(0.5,2) c_u_subset.size(0.5)_ 1
     subset.z(0.5,2) c_u_subset.above(0.5,2)_ -10
     subset.z(0.5,2) c_u_subset.below(0.5,2)_ -10
     subset.z(0.5,2) c_u_subset.within(0,0.5,2)_ 1
     subset.z(0.5,2) c_u_subset.within(1,0.5,2)_ 1
     subset.z(0.5,2) c_u_subset.covers(0,0.5,2)_ -1
     subset.z(0.5,2) c_u_subset.covers(1,0.5,2)_ -1
     subset.z(0.5,3) c_u_subset.size(0.5)_ 1
     subset.z(0.5,3) c_u_subset.above(0.5,3)_ -10
     subset.z(0.5,3) c_u_subset.below(0.5,3)_ -10
     subset.z(0.5,3) c_u_subset.within(0,0.5,3)_ 1
     subset.z(0.5,3) c_u_subset.within(1,0.5,3)_ 1
     subset.z(0.5,3) c_u_subset.covers(0,0.5,3)_ -1
     subset.z(0.5,3) c_u_subset.covers(1,0.5,3)_ -1
     subset.z(0.9,0) c_u_subset.size(0.9)_ 1
     subset.z(0.9,0) c_u_subset.above(0.9,0)_ -10
     subset.z(0.9,0) c_u_subset.below(0.9,0)_ -10
     subset.z(0.9,0) c_u_subset.within(0,0.9,0)_ 1
     subset.z(0.9,0) c_u_subset.within(1,0.9,0)_ 1
     subset.z(0.9,0) c_u_subset.covers(0,0.9,0)_ -1
     subset.z(0.9,0) c_u_subset.covers(1,0.9,0)_ -1
     subset.z(0.9,1) c_u_subset.size(0.9)_ 1
     subset.z(0.9,1) c_u_subset.above(0.9,1)_ -10
     subset.z(0.9,1) c_u_subset.below(0.9,1)_ -10
     subset.z(0.9,1) c_u_subset.within(0,0.9,1)_ 1
     subset.z(0.9,1) c_u_subset.within(1,0.9,1)_ 1
     subset.z(0.9,1) c_u_subset.covers(0,0.9,1)_ -1
     subset.z(0.9,1) c_u_subset.covers(1,0.9,1)_ -1
     subset.z(0.9,2) c_u_subset.size(0.9)_ 1
     subset.z(0.9,2) c_u_subset.above(0.9,2)_ -10
     subset.z(0.9,2) c_u_subset.below(0.9,2)_ -10
     subset.z(0.9,2) c_u_subset.within(0,0.9,2)_ 1
     subset.z(0.9,2) c_u_subset.within(1,0.9,2)_ 1
     subset.z(0.9,2) c_u_subset.covers(0,0.9,2)_ -1
     subset.z(0.9,2) c_u_subset.covers(1,0.9,2)_ -1
     subset.z(0.9,3) c_u_subset.size(0.9)_ 1
     subset.z(0.9,3) c_u_subset.above(0.9,3)_ -10
     subset.z(0.9,3) c_u_subset.below(0.9,3)_ -10
     subset.z(0.9,3) c_u_subset.within(0,0.9,3)_ 1
     subset.z(0.9,3) c_u_subset.within(1,0.9,3)_ 1
     subset.z(0.9,3) c_u_subset.covers(0,0.9,3)_ -1
     subset.z(0.9,3) c_u_subset.covers(1,0.9,3)_ -1
     subset.shared(0,0) c_u_subset.group_size(0)_ 1
     subset.shared(0,0) c_u_subset.within(0,0.1,0)_ -1
     subset.shared(0,0) c_u_subset.within(0,0.5,0)_ -1
     subset.shared(0,0) c_u_subset.within(0,0.9,0)_ -1
     subset.shared(0,0) c_u_subset.covers(0,0.1,0)_ 1
     subset.shared(0,0) c_u_subset.covers(0,0.5,0)_ 1
     subset.shared(0,0) c_u_subset.covers(0,0.9,0)_ 1
     subset.shared(0,1) c_u_subset.group_size(0)_ 1
     subset.shared(0,1) c_u_subset.within(0,0.1,1)_ -1
     subset.shared(0,1) c_u_subset.within(0,0.5,1)_ -1
     subset.shared(0,1) c_u_subset.within(0,0.9,1)_ -1
     subset.shared(0,1) c_u_subset.covers(0,0.1,1)_ 1
     subset.shared(0,1) c_u_subset.covers(0,0.5,1)_ 1
     subset.shared(0,1) c_u_subset.covers(0,0.9,1)_ 1
     subset.shared(0,2) c_u_subset.group_size(0)_ 1
     subset.shared(0,2) c_u_subset.within(0,0.1,2)_ -1
     subset.shared(0,2) c_u_subset.within(0,0.5,2)_ -1
     subset.shared(0,2) c_u_subset.within(0,0.9,2)_ -1
     subset.shared(0,2) c_u_subset.covers(0,0.1,2)_ 1
     subset.shared(0,2) c_u_subset.covers(0,0.5,2)_ 1
     subset.shared(0,2) c_u_subset.covers(0,0.9,2)_ 1
     subset.shared(0,3) c_u_subset.group_size(0)_ 1
     subset.shared(0,3) c_u_subset.within(0,0.1,3)_ -1
     subset.shared(0,3) c_u_subset.within(0,0.5,3)_ -1
     subset.shared(0,3) c_u_subset.within(0,0.9,3)_ -1
     subset.shared(0,3) c_u_subset.covers(0,0.1,3)_ 1
     subset.shared(0,3) c_u_subset.covers(0,0.5,3)_ 1
     subset.shared(0,3) c_u_subset.covers(0,0.9,3)_ 1
     subset.shared(1,0) c_u_subset.group_size(1)_ 1
     subset.shared(1,0) c_u_subset.within(1,0.1,0)_ -1
     subset.shared(1,0) c_u_subset.within(1,0.5,0)_ -1
     subset.shared(1,0) c_u_subset.within(1,0.9,0)_ -1
     subset.shared(1,0) c_u_subset.covers(1,0.1,0)_ 1
     subset.shared(1,0) c_u_subset.covers(1,0.5,0)_ 1
     subset.shared(1,0) c_u_subset.covers(1,0.9,0)_ 1
     subset.shared(1,1) c_u_subset.group_size(1)_ 1
     subset.shared(1,1) c_u_subset.within(1,0.1,1)_ -1
     subset.shared(1,1) c_u_subset.within(1,0.5,1)_ -1
     subset.shared(1,1) c_u_subset.within(1,0.9,1)_ -1
     subset.shared(1,1) c_u_subset.covers(1,0.1,1)_ 1
     subset.shared(1,1) c_u_subset.covers(1,0.5,1)_ 1
     subset.shared(1,1) c_u_subset.covers(1,0.9,1)_ 1
     subset.shared(1,2) c_u_subset.group_size(1)_ 1
     subset.shared(1,2) c_u_subset.within(1,0.1,2)_ -1
     subset.shared(1,2) c_u_subset.within(1,0.5,2)_ -1
     subset.shared(1,2) c_u_subset.within(1,0.9,2)_ -1
     subset.shared(1,2) c_u_subset.covers(1,0.1,2)_ 1
     subset.shared(1,2) c_u_subset.covers(1,0.5,2)_ 1
     subset.shared(1,2) c_u_subset.covers(1,0.9,2)_ 1
     subset.shared(1,3) c_u_subset.group_size(1)_ 1
     subset.shared(1,3) c_u_subset.within(1,0.1,3)_ -1
     subset.shared(1,3) c_u_subset.within(1,0.5,3)_ -1
     subset.shared(1,3) c_u_subset.within(1,0.9,3)_ -1
     subset.shared(1,3) c_u_subset.covers(1,0.1,3)_ 1
     subset.shared(1,3) c_u_subset.covers(1,0.5,3)_ 1
     subset.shared(1,3) c_u_subset.covers(1,0.9,3)_ 1
     subset.member(0,0.1) c_e_subset.one_group(0.1)_ 1
     subset.member(0,0.1) c_u_subset.within(0,0.1,0)_ 1
     subset.member(0,0.1) c_u_subset.within(0,0.1,1)_ 1
     subset.member(0,0.1) c_u_subset.within(0,0.1,2)_ 1
     subset.member(0,0.1) c_u_subset.within(0,0.1,3)_ 1
     subset.member(0,0.1) c_u_subset.covers(0,0.1,0)_ 1
     subset.member(0,0.1) c_u_subset.covers(0,0.1,1)_ 1
     subset.member(0,0.1) c_u_subset.covers(0,0.1,2)_ 1
     subset.member(0,0.1) c_u_subset.covers(0,0.1,3)_ 1
     subset.member(0,0.1) c_e_subset.order(0,0.1)_ 1
     subset.member(0,0.1) c_u_subset.order(1,0.5)_ -1
     subset.member(0,0.1) c_u_subset.order(1,0.9)_ -1
     subset.member(0,0.5) c_e_subset.one_group(0.5)_ 1
     subset.member(0,0.5) c_u_subset.within(0,0.5,0)_ 1
     subset.member(0,0.5) c_u_subset.within(0,0.5,1)_ 1
     subset.member(0,0.5) c_u_subset.within(0,0.5,2)_ 1
     subset.member(0,0.5) c_u_subset.within(0,0.5,3)_ 1
     subset.member(0,0.5) c_u_subset.covers(0,0.5,0)_ 1
     subset.member(0,0.5) c_u_subset.covers(0,0.5,1)_ 1
     subset.member(0,0.5) c_u_subset.covers(0,0.5,2)_ 1
     subset.member(0,0.5) c_u_subset.covers(0,0.5,3)_ 1
     subset.member(0,0.5) c_u_subset.order(1,0.9)_ -1
     subset.member(0,0.9) c_e_subset.one_group(0.9)_ 1
     subset.member(0,0.9) c_u_subset.within(0,0.9,0)_ 1
     subset.member(0,0.9) c_u_subset.within(0,0.9,1)_ 1
     subset.member(0,0.9) c_u_subset.within(0,0.9,2)_ 1
     subset.member(0,0.9) c_u_subset.within(0,0.9,3)_ 1
     subset.member(0,0.9) c_u_subset.covers(0,0.9,0)_ 1
     subset.member(0,0.9) c_u_subset.covers(0,0.9,1)_ 1
     subset.member(0,0.9) c_u_subset.covers(0,0.9,2)_ 1
     subset.member(0,0.9) c_u_subset.covers(0,0.9,3)_ 1
     subset.member(1,0.1) c_e_subset.one_group(0.1)_ 1
     subset.member(1,0.1) c_u_subset.within(1,0.1,0)_ 1
     subset.member(1,0.1) c_u_subset.within(1,0.1,1)_ 1
     subset.member(1,0.1) c_u_subset.within(1,0.1,2)_ 1
     subset.member(1,0.1) c_u_subset.within(1,0.1,3)_ 1
     subset.member(1,0.1) c_u_subset.covers(1,0.1,0)_ 1
     subset.member(1,0.1) c_u_subset.covers(1,0.1,1)_ 1
     subset.member(1,0.1) c_u_subset.covers(1,0.1,2)_ 1
     subset.member(1,0.1) c_u_subset.covers(1,0.1,3)_ 1
     subset.member(1,0.1) c_e_subset.order(1,0.1)_ 1
     subset.member(1,0.5) c_e_subset.one_group(0.5)_ 1
     subset.member(1,0.5) c_u_subset.within(1,0.5,0)_ 1
     subset.member(1,0.5) c_u_subset.within(1,0.5,1)_ 1
     subset.member(1,0.5) c_u_subset.within(1,0.5,2)_ 1
     subset.member(1,0.5) c_u_subset.within(1,0.5,3)_ 1
     subset.member(1,0.5) c_u_subset.covers(1,0.5,0)_ 1
     subset.member(1,0.5) c_u_subset.covers(1,0.5,1)_ 1
     subset.member(1,0.5) c_u_subset.covers(1,0.5,2)_ 1
     subset.member(1,0.5) c_u_subset.covers(1,0.5,3)_ 1
     subset.member(1,0.5) c_u_subset.order(1,0.5)_ 1
     subset.member(1,0.9) c_e_subset.one_group(0.9)_ 1
     subset.member(1,0.9) c_u_subset.within(1,0.9,0)_ 1
     subset.member(1,0.9) c_u_subset.within(1,0.9,1)_ 1
     subset.member(1,0.9) c_u_subset.within(1,0.9,2)_ 1
     subset.member(1,0.9) c_u_subset.within(1,0.9,3)_ 1
     subset.member(1,0.9) c_u_subset.covers(1,0.9,0)_ 1
     subset.member(1,0.9) c_u_subset.covers(1,0.9,1)_ 1
     subset.member(1,0.9) c_u_subset.covers(1,0.9,2)_ 1
     subset.member(1,0.9) c_u_subset.covers(1,0.9,3)_ 1
     subset.member(1,0.9) c_u_subset.order(1,0.9)_ 1
     MARK0001 'MARKER' 'INTEND'
RHS
     RHS c_e_residual(0.1,0)_ 3.9967999999999999
     RHS c_e_residual(0.1,1)_ -0.044999999999999998
     RHS c_e_residual(0.1,2)_ 8.8605999999999998
     RHS c_e_residual(0.1,3)_ -0.74029999999999996
     RHS c_e_residual(0.1,4)_ 3.7686999999999999
     RHS c_e_residual(0.1,5)_ 5.7542
     RHS c_e_residual(0.1,6)_ 0.96750000000000003
     RHS c_e_residual(0.1,7)_ -1.2914000000000001
     RHS c_e_residual(0.1,8)_ 0.496
     RHS c_e_residual(0.1,9)_ -2.3593000000000002
     RHS c_e_residual(0.1,10)_ 3.5779999999999998
     RHS c_e_residual(0.1,11)_ -0.15479999999999999
     RHS c_e_residual(0.1,12)_ -3.2789999999999999
     RHS c_e_residual(0.1,13)_ -4.508
     RHS c_e_residual(0.1,14)_ -0.49220000000000003
     RHS c_e_residual(0.1,15)_ -0.00040000000000000002
     RHS c_e_residual(0.1,16)_ 2.9470000000000001
     RHS c_e_residual(0.1,17)_ -5.1733000000000002
     RHS c_e_residual(0.1,18)_ 2.1002000000000001
     RHS c_e_residual(0.1,19)_ 1.6700999999999999
     RHS c_e_residual(0.5,0)_ 3.9967999999999999
     RHS c_e_residual(0.5,1)_ -0.044999999999999998
     RHS c_e_residual(0.5,2)_ 8.8605999999999998
     RHS c_e_residual(0.5,3)_ -0.74029999999999996
     RHS c_e_residual(0.5,4)_ 3.7686999999999999
     RHS c_e_residual(0.5,5)_ 5.7542
     RHS c_e_residual(0.5,6)_ 0.96750000000000003
     RHS c_e_residual(0.5,7)_ -1.2914000000000001
     RHS c_e_residual(0.5,8)_ 0.496
     RHS c_e_residual(0.5,9)_ -2.3593000000000002
     RHS c_e_residual(0.5,10)_ 3.5779999999999998
     RHS c_e_residual(0.5,11)_ -0.15479999999999999
     RHS c_e_residual(0.5,12)_ -3.2789999999999999
     RHS c_e_residual(0.5,13)_ -4.508
     RHS c_e_residual(0.5,14)_ -0.49220000000000003
     RHS c_e_residual(0.5,15)_ -0.00040000000000000002
     RHS c_e_residual(0.5,16)_ 2.9470000000000001
     RHS c_e_residual(0.5,17)_ -5.1733000000000002
     RHS c_e_residual(0.5,18)_ 2.1002000000000001
     RHS c_e_residual(0.5,19)_ 1.6700999999999999
     RHS c_e_residual(0.9,0)_ 3.9967999999999999
     RHS c_e_residual(0.9,1)_ -0.044999999999999998
     RHS c_e_residual(0.9,2)_ 8.8605999999999998
     RHS c_e_residual(0.9,3)_ -0.74029999999999996
     RHS c_e_residual(0.9,4)_ 3.7686999999999999
     RHS c_e_residual(0.9,5)_ 5.7542
     RHS c_e_residual(0.9,6)_ 0.96750000000000003
     RHS c_e_residual(0.9,7)_ -1.2914000000000001
     RHS c_e_residual(0.9,8)_ 0.496
     RHS c_e_residual(0.9,9)_ -2.3593000000000002
     RHS c_e_residual(0.9,10)_ 3.5779999999999998
     RHS c_e_residual(0.9,11)_ -0.15479999999999999
     RHS c_e_residual(0.9,12)_ -3.2789999999999999
     RHS c_e_residual(0.9,13)_ -4.508
     RHS c_e_residual(0.9,14)_ -0.49220000000000003
     RHS c_e_residual(0.9,15)_ -0.00040000000000000002
     RHS c_e_residual(0.9,16)_ 2.9470000000000001
     RHS c_e_residual(0.9,17)_ -5.1733000000000002
     RHS c_e_residual(0.9,18)_ 2.1002000000000001
     RHS c_e_residual(0.9,19)_ 1.6700999999999999
     RHS c_l_noncrossing.training(0.1,0)_ 0
     RHS c_l_noncrossing.training(0.1,1)_ 0
     RHS c_l_noncrossing.training(0.1,2)_ 0
     RHS c_l_noncrossing.training(0.1,3)_ 0
     RHS c_l_noncrossing.training(0.1,4)_ 0
     RHS c_l_noncrossing.training(0.1,5)_ 0
     RHS c_l_noncrossing.training(0.1,6)_ 0
     RHS c_l_noncrossing.training(0.1,7)_ 0
     RHS c_l_noncrossing.training(0.1,8)_ 0
     RHS c_l_noncrossing.training(0.1,9)_ 0
     RHS c_l_noncrossing.training(0.1,10)_ 0
     RHS c_l_noncrossing.training(0.1,11)_ 0
     RHS c_l_noncrossing.training(0.1,12)_ 0
     RHS c_l_noncrossing.training(0.1,13)_ 0
     RHS c_l_noncrossing.training(0.1,14)_ 0
     RHS c_l_noncrossing.training(0.1,15)_ 0
     RHS c_l_noncrossing.training(0.1,16)_ 0
     RHS c_l_noncrossing.training(0.1,17)_ 0
     RHS c_l_noncrossing.training(0.1,18)_ 0
     RHS c_l_noncrossing.training(0.1,19)_ 0
     RHS c_l_noncrossing.training(0.5,0)_ 0
     RHS c_l_noncrossing.training(0.5,1)_ 0
     RHS c_l_noncrossing.training(0.5,2)_ 0
     RHS c_l_noncrossing.training(0.5,3)_ 0
     RHS c_l_noncrossing.training(0.5,4)_ 0
     RHS c_l_noncrossing.training(0.5,5)_ 0
     RHS c_l_noncrossing.training(0.5,6)_ 0
     RHS c_l_noncrossing.training(0.5,7)_ 0
     RHS c_l_noncrossing.training(0.5,8)_ 0
     RHS c_l_noncrossing.training(0.5,9)_ 0
     RHS c_l_noncrossing.training(0.5,10)_ 0
     RHS c_l_noncrossing.training(0.5,11)_ 0
     RHS c_l_noncrossing.training(0.5,12)_ 0
     RHS c_l_noncrossing.training(0.5,13)_ 0
     RHS c_l_noncrossing.training(0.5,14)_ 0
     RHS c_l_noncrossing.training(0.5,15)_ 0
     RHS c_l_noncrossing.training(0.5,16)_ 0
     RHS c_l_noncrossing.training(0.5,17)_ 0
     RHS c_l_noncrossing.training(0.5,18)_ 0
     RHS c_l_noncrossing.training(0.5,19)_ 0
     RHS c_u_subset.size(0.1)_ 2
     RHS c_u_subset.size(0.5)_ 2
     RHS c_u_subset.size(0.9)_ 2
     RHS c_u_subset.above(0.1,0)_ 0
     RHS c_u_subset.above(0.1,1)_ 0
     RHS c_u_subset.above(0.1,2)_ 0
     RHS c_u_subset.above(0.1,3)_ 0
     RHS c_u_subset.above(0.5,0)_ 0
     RHS c_u_subset.above(0.5,1)_ 0
     RHS c_u_subset.above(0.5,2)_ 0
     RHS c_u_subset.above(0.5,3)_ 0
     RHS c_u_subset.above(0.9,0)_ 0
     RHS c_u_subset.above(0.9,1)_ 0
     RHS c_u_subset.above(0.9,2)_ 0
     RHS c_u_subset.above(0.9,3)_ 0
     RHS c_u_subset.below(0.1,0)_ 0
     RHS c_u_subset.below(0.1,1)_ 0
     RHS c_u_subset.below(0.1,2)_ 0
     RHS c_u_subset.below(0.1,3)_ 0
     RHS c_u_subset.below(0.5,0)_ 0
     RHS c_u_subset.below(0.5,1)_ 0
     RHS c_u_subset.below(0.5,2)_ 0
     RHS c_u_subset.below(0.5,3)_ 0
     RHS c_u_subset.below(0.9,0)_ 0
     RHS c_u_subset.below(0.9,1)_ 0
     RHS c_u_subset.below(0.9,2)_ 0
     RHS c_u_subset.below(0.9,3)_ 0
     RHS c_u_subset.group_size(0)_ 2
     RHS c_u_subset.group_size(1)_ 2
     RHS c_e_subset.one_group(0.1)_ 1
     RHS c_e_subset.one_group(0.5)_ 1
     RHS c_e_subset.one_group(0.9)_ 1
     RHS c_u_subset.within(0,0.1,0)_ 1
     RHS c_u_subset.within(0,0.1,1)_ 1
     RHS c_u_subset.within(0,0.1,2)_ 1
     RHS c_u_subset.within(0,0.1,3)_ 1
     RHS c_u_subset.within(0,0.5,0)_ 1
     RHS c_u_subset.within(0,0.5,1)_ 1
     RHS c_u_subset.within(0,0.5,2)_ 1
     RHS c_u_subset.within(0,0.5,3)_ 1
     RHS c_u_subset.within(0,0.9,0)_ 1
     RHS c_u_subset.within(0,0.9,1)_ 1
     RHS c_u_subset.within(0,0.9,2)_ 1
     RHS c_u_subset.within(0,0.9,3)_ 1
     RHS c_u_subset.within(1,0.1,0)_ 1
     RHS c_u_subset.within(1,0.1,1)_ 1
     RHS c_u_subset.within(1,0.1,2)_ 1
     RHS c_u_subset.within(1,0.1,3)_ 1
     RHS c_u_subset.within(1,0.5,0)_ 1
     RHS c_u_subset.within(1,0.5,1)_ 1
     RHS c_u_subset.within(1,0.5,2)_ 1
     RHS c_u_subset.within(1,0.5,3)_ 1
     RHS c_u_subset.within(1,0.9,0)_ 1
     RHS c_u_subset.within(1,0.9,1)_ 1
     RHS c_u_subset.within(1,0.9,2)_ 1
     RHS c_u_subset.within(1,0.9,3)_ 1
     RHS c_u_subset.covers(0,0.1,0)_ 1
     RHS c_u_subset.covers(0,0.1,1)_ 1
     RHS c_u_subset.covers(0,0.1,2)_ 1
     RHS c_u_subset.covers(0,0.1,3)_ 1
     RHS c_u_subset.covers(0,0.5,0)_ 1
     RHS c_u_subset.covers(0,0.5,1)_ 1
     RHS c_u_subset.covers(0,0.5,2)_ 1
     RHS c_u_subset.covers(0,0.5,3)_ 1
     RHS c_u_subset.covers(0,0.9,0)_ 1
     RHS c_u_subset.covers(0,0.9,1)_ 1
     RHS c_u_subset.covers(0,0.9,2)_ 1
     RHS c_u_subset.covers(0,0.9,3)_ 1
     RHS c_u_subset.covers(1,0.1,0)_ 1
     RHS c_u_subset.covers(1,0.1,1)_ 1
     RHS c_u_subset.covers(1,0.1,2)_ 1
     RHS c_u_subset.covers(1,0.1,3)_ 1
     RHS c_u_subset.covers(1,0.5,0)_ 1
     RHS c_u_subset.covers(1,0.5,1)_ 1
     RHS c_u_subset.covers(1,0.5,2)_ 1
     RHS c_u_subset.covers(1,0.5,3)_ 1
     RHS c_u_subset.covers(1,0.9,0)_ 1
     RHS c_u_subset.covers(1,0.9,1)_ 1
     RHS c_u_subset.covers(1,0.9,2)_ 1
     RHS c_u_subset.covers(1,0.9,3)_ 1
     RHS c_e_subset.order(0,0.1)_ 1
     RHS c_e_subset.order(1,0.1)_ 0
     RHS c_u_subset.order(1,0.5)_ 0
     RHS c_u_subset.order(1,0.9)_ 0
BOUNDS
 FR BOUND intercept(0.1)
 FR BOUND intercept(0.5)
 FR BOUND intercept(0.9)
 FR BOUND beta(0.1,0)
 FR BOUND beta(0.1,1)
 FR BOUND beta(0.1,2)
 FR BOUND beta(0.1,3)
 FR BOUND beta(0.5,0)
 FR BOUND beta(0.5,1)
 FR BOUND beta(0.5,2)
 FR BOUND beta(0.5,3)
 FR BOUND beta(0.9,0)
 FR BOUND beta(0.9,1)
 FR BOUND beta(0.9,2)
 FR BOUND beta(0.9,3)
 LO BOUND above(0.1,0) 0
 LO BOUND above(0.1,1) 0
 LO BOUND above(0.1,2) 0
 LO BOUND above(0.1,3) 0
 LO BOUND above(0.1,4) 0
 LO BOUND above(0.1,5) 0
 LO BOUND above(0.1,6) 0
 LO BOUND above(0.1,7) 0
 LO BOUND above(0.1,8) 0
 LO BOUND above(0.1,9) 0
 LO BOUND above(0.1,10) 0
 LO BOUND above(0.1,11) 0
 LO BOUND above(0.1,12) 0
 LO BOUND above(0.1,13) 0
 LO BOUND above(0.1,14) 0
 LO BOUND above(0.1,15) 0
 LO BOUND above(0.1,16) 0
 LO BOUND above(0.1,17) 0
 LO BOUND above(0.1,18) 0
 LO BOUND above(0.1,19) 0
 LO BOUND above(0.5,0) 0
 LO BOUND above(0.5,1) 0
 LO BOUND above(0.5,2) 0
 LO BOUND above(0.5,3) 0
 LO BOUND above(0.5,4) 0
 LO BOUND above(0.5,5) 0
 LO BOUND above(0.5,6) 0
 LO BOUND above(0.5,7) 0
 LO BOUND above(0.5,8) 0
 LO BOUND above(0.5,9) 0
 LO BOUND above(0.5,10) 0
 LO BOUND above(0.5,11) 0
 LO BOUND above(0.5,12) 0
 LO BOUND above(0.5,13) 0
 LO BOUND above(0.5,14) 0
 LO BOUND above(0.5,15) 0
 LO BOUND above(0.5,16) 0
 LO BOUND above(0.5,17) 0
 LO BOUND above(0.5,18) 0
 LO BOUND above(0.5,19) 0
 LO BOUND above(0.9,0) 0
 LO BOUND above(0.9,1) 0
 LO BOUND above(0.9,2) 0
 LO BOUND above(0.9,3) 0
 LO BOUND above(0.9,4) 0
 LO BOUND above(0.9,5) 0
 LO BOUND above(0.9,6) 0
 LO BOUND above(0.9,7) 0
 LO BOUND above(0.9,8) 0
 LO BOUND above(0.9,9) 0
 LO BOUND above(0.9,10) 0
 LO BOUND above(0.9,11) 0
 LO BOUND above(0.9,12) 0
 LO BOUND above(0.9,13) 0
 LO BOUND above(0.9,14) 0
 LO BOUND above(0.9,15) 0
 LO BOUND above(0.9,16) 0
 LO BOUND above(0.9,17) 0
 LO BOUND above(0.9,18) 0
 LO BOUND above(0.9,19) 0
 LO BOUND below(0.1,0) 0
 LO BOUND below(0.1,1) 0
 LO BOUND below(0.1,2) 0
 LO BOUND below(0.1,3) 0
 LO BOUND below(0.1,4) 0
 LO BOUND below(0.1,5) 0
 LO BOUND below(0.1,6) 0
 LO BOUND below(0.1,7) 0
 LO BOUND below(0.1,8) 0
 LO BOUND below(0.1,9) 0
 LO BOUND below(0.1,10) 0
 LO BOUND below(0.1,11) 0
 LO BOUND below(0.1,12) 0
 LO BOUND below(0.1,13) 0
 LO BOUND below(0.1,14) 0
 LO BOUND below(0.1,15) 0
 LO BOUND below(0.1,16) 0
 LO BOUND below(0.1,17) 0
 LO BOUND below(0.1,18) 0
 LO BOUND below(0.1,19) 0
 LO BOUND below(0.5,0) 0
 LO BOUND below(0.5,1) 0
 LO BOUND below(0.5,2) 0
 LO BOUND below(0.5,3) 0
 LO BOUND below(0.5,4) 0
 LO BOUND below(0.5,5) 0
 LO BOUND below(0.5,6) 0
 LO BOUND below(0.5,7) 0
 LO BOUND below(0.5,8) 0
 LO BOUND below(0.5,9) 0
 LO BOUND below(0.5,10) 0
 LO BOUND below(0.5,11) 0
 LO BOUND below(0.5,12) 0
 LO BOUND below(0.5,13) 0
 LO BOUND below(0.5,14) 0
 LO BOUND below(0.5,15) 0
 LO BOUND below(0.5,16) 0
 LO BOUND below(0.5,17) 0
 LO BOUND below(0.5,18) 0
 LO BOUND below(0.5,19) 0
 LO BOUND below(0.9,0) 0
 LO BOUND below(0.9,1) 0
 LO BOUND below(0.9,2) 0
 LO BOUND below(0.9,3) 0
 LO BOUND below(0.9,4) 0
 LO BOUND below(0.9,5) 0
 LO BOUND below(0.9,6) 0
 LO BOUND below(0.9,7) 0
 LO BOUND below(0.9,8) 0
 LO BOUND below(0.9,9) 0
 LO BOUND below(0.9,10) 0
 LO BOUND below(0.9,11) 0
 LO BOUND below(0.9,12) 0
 LO BOUND below(0.9,13) 0
 LO BOUND below(0.9,14) 0
 LO BOUND below(0.9,15) 0
 LO BOUND below(0.9,16) 0
 LO BOUND below(0.9,17) 0
 LO BOUND below(0.9,18) 0
 LO BOUND below(0.9,19) 0
 BV BOUND subset.z(0.1,0)
 BV BOUND subset.z(0.1,1)
 BV BOUND subset.z(0.1,2)
 BV BOUND subset.z(0.1,3)
 BV BOUND subset.z(0.5,0)
 BV BOUND subset.z(0.5,1)
 BV BOUND subset.z(0.5,2)
 BV BOUND subset.z(0.5,3)
 BV BOUND subset.z(0.9,0)
 BV BOUND subset.z(0.9,1)
 BV BOUND subset.z(0.9,2)
 BV BOUND subset.z(0.9,3)
 BV BOUND subset.shared(0,0)
 BV BOUND subset.shared(0,1)
 BV BOUND subset.shared(0,2)
 BV BOUND subset.shared(0,3)
 BV BOUND subset.shared(1,0)
 BV BOUND subset.shared(1,1)
 BV BOUND subset.shared(1,2)
 BV BOUND subset.shared(1,3)
 BV BOUND subset.member(0,0.1)
 BV BOUND subset.member(0,0.5)
 BV BOUND subset.member(0,0.9)
 BV BOUND subset.member(1,0.1)
 BV BOUND subset.member(1,0.5)
 BV BOUND subset.member(1,0.9)
ENDATA
