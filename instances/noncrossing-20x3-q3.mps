* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME quantile_regression
ROWS
 N  objective
 E  c_e_residual(0.4,0)_
 E  c_e_residual(0.4,1)_
 E  c_e_residual(0.4,2)_
 E  c_e_residual(0.4,3)_
 E  c_e_residual(0.4,4)_
 E  c_e_residual(0.4,5)_
 E  c_e_residual(0.4,6)_
 E  c_e_residual(0.4,7)_
 E  c_e_residual(0.4,8)_
 E  c_e_residual(0.4,9)_
 E  c_e_residual(0.4,10)_
 E  c_e_residual(0.4,11)_
 E  c_e_residual(0.4,12)_
 E  c_e_residual(0.4,13)_
 E  c_e_residual(0.4,14)_
 E  c_e_residual(0.4,15)_
 E  c_e_residual(0.4,16)_
 E  c_e_residual(0.4,17)_
 E  c_e_residual(0.4,18)_
 E  c_e_residual(0.4,19)_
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
 E  c_e_residual(0.6,0)_
 E  c_e_residual(0.6,1)_
 E  c_e_residual(0.6,2)_
 E  c_e_residual(0.6,3)_
 E  c_e_residual(0.6,4)_
 E  c_e_residual(0.6,5)_
 E  c_e_residual(0.6,6)_
 E  c_e_residual(0.6,7)_
 E  c_e_residual(0.6,8)_
 E  c_e_residual(0.6,9)_
 E  c_e_residual(0.6,10)_
 E  c_e_residual(0.6,11)_
 E  c_e_residual(0.6,12)_
 E  c_e_residual(0.6,13)_
 E  c_e_residual(0.6,14)_
 E  c_e_residual(0.6,15)_
 E  c_e_residual(0.6,16)_
 E  c_e_residual(0.6,17)_
 E  c_e_residual(0.6,18)_
 E  c_e_residual(0.6,19)_
 G  c_l_noncrossing.training(0.4,0)_
 G  c_l_noncrossing.training(0.4,1)_
 G  c_l_noncrossing.training(0.4,2)_
 G  c_l_noncrossing.training(0.4,3)_
 G  c_l_noncrossing.training(0.4,4)_
 G  c_l_noncrossing.training(0.4,5)_
 G  c_l_noncrossing.training(0.4,6)_
 G  c_l_noncrossing.training(0.4,7)_
 G  c_l_noncrossing.training(0.4,8)_
 G  c_l_noncrossing.training(0.4,9)_
 G  c_l_noncrossing.training(0.4,10)_
 G  c_l_noncrossing.training(0.4,11)_
 G  c_l_noncrossing.training(0.4,12)_
 G  c_l_noncrossing.training(0.4,13)_
 G  c_l_noncrossing.training(0.4,14)_
 G  c_l_noncrossing.training(0.4,15)_
 G  c_l_noncrossing.training(0.4,16)_
 G  c_l_noncrossing.training(0.4,17)_
 G  c_l_noncrossing.training(0.4,18)_
 G  c_l_noncrossing.training(0.4,19)_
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
COLUMNS
     intercept(0.4) c_e_residual(0.4,0)_ 1
     intercept(0.4) c_e_residual(0.4,1)_ 1
     intercept(0.4) c_e_residual(0.4,2)_ 1
     intercept(0.4) c_e_residual(0.4,3)_ 1
     intercept(0.4) c_e_residual(0.4,4)_ 1
     intercept(0.4) c_e_residual(0.4,5)_ 1
     intercept(0.4) c_e_residual(0.4,6)_ 1
     intercept(0.4) c_e_residual(0.4,7)_ 1
     intercept(0.4) c_e_residual(0.4,8)_ 1
     intercept(0.4) c_e_residual(0.4,9)_ 1
     intercept(0.4) c_e_residual(0.4,10)_ 1
     intercept(0.4) c_e_residual(0.4,11)_ 1
     intercept(0.4) c_e_residual(0.4,12)_ 1
     intercept(0.4) c_e_residual(0.4,13)_ 1
     intercept(0.4) c_e_residual(0.4,14)_ 1
     intercept(0.4) c_e_residual(0.4,15)_ 1
     intercept(0.4) c_e_residual(0.4,16)_ 1
     intercept(0.4) c_e_residual(0.4,17)_ 1
     intercept(0.4) c_e_residual(0.4,18)_ 1
     intercept(0.4) c_e_residual(0.4,19)_ 1
     intercept(0.4) c_l_noncrossing.training(0.4,0)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,1)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,2)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,3)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,4)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,5)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,6)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,7)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,8)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,9)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,10)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,11)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,12)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,13)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,14)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,15)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,16)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,17)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,18)_ -1
     intercept(0.4) c_l_noncrossing.training(0.4,19)_ -1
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
     intercept(0.5) c_l_noncrossing.training(0.4,0)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,1)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,2)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,3)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,4)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,5)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,6)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,7)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,8)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,9)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,10)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,11)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,12)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,13)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,14)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,15)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,16)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,17)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,18)_ 1
     intercept(0.5) c_l_noncrossing.training(0.4,19)_ 1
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
     intercept(0.6) c_e_residual(0.6,0)_ 1
     intercept(0.6) c_e_residual(0.6,1)_ 1
     intercept(0.6) c_e_residual(0.6,2)_ 1
     intercept(0.6) c_e_residual(0.6,3)_ 1
     intercept(0.6) c_e_residual(0.6,4)_ 1
     intercept(0.6) c_e_residual(0.6,5)_ 1
     intercept(0.6) c_e_residual(0.6,6)_ 1
     intercept(0.6) c_e_residual(0.6,7)_ 1
     intercept(0.6) c_e_residual(0.6,8)_ 1
     intercept(0.6) c_e_residual(0.6,9)_ 1
     intercept(0.6) c_e_residual(0.6,10)_ 1
     intercept(0.6) c_e_residual(0.6,11)_ 1
     intercept(0.6) c_e_residual(0.6,12)_ 1
     intercept(0.6) c_e_residual(0.6,13)_ 1
     intercept(0.6) c_e_residual(0.6,14)_ 1
     intercept(0.6) c_e_residual(0.6,15)_ 1
     intercept(0.6) c_e_residual(0.6,16)_ 1
     intercept(0.6) c_e_residual(0.6,17)_ 1
     intercept(0.6) c_e_residual(0.6,18)_ 1
     intercept(0.6) c_e_residual(0.6,19)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,0)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,1)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,2)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,3)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,4)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,5)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,6)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,7)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,8)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,9)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,10)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,11)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,12)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,13)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,14)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,15)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,16)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,17)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,18)_ 1
     intercept(0.6) c_l_noncrossing.training(0.5,19)_ 1
     beta(0.4,0) c_e_residual(0.4,0)_ -0.58199999999999996
     beta(0.4,0) c_e_residual(0.4,1)_ 1.5138
     beta(0.4,0) c_e_residual(0.4,2)_ 0.81999999999999995
     beta(0.4,0) c_e_residual(0.4,3)_ -0.98609999999999998
     beta(0.4,0) c_e_residual(0.4,4)_ 1.5559000000000001
     beta(0.4,0) c_e_residual(0.4,5)_ -0.20119999999999999
     beta(0.4,0) c_e_residual(0.4,6)_ 0.72170000000000001
     beta(0.4,0) c_e_residual(0.4,7)_ 0.0083999999999999995
     beta(0.4,0) c_e_residual(0.4,8)_ -0.086099999999999996
     beta(0.4,0) c_e_residual(0.4,9)_ -0.44319999999999998
     beta(0.4,0) c_e_residual(0.4,10)_ -1.8677999999999999
     beta(0.4,0) c_e_residual(0.4,11)_ 0.27560000000000001
     beta(0.4,0) c_e_residual(0.4,12)_ -0.25519999999999998
     beta(0.4,0) c_e_residual(0.4,13)_ -0.10630000000000001
     beta(0.4,0) c_e_residual(0.4,14)_ -0.68369999999999997
     beta(0.4,0) c_e_residual(0.4,15)_ -0.65810000000000002
     beta(0.4,0) c_e_residual(0.4,16)_ 0.68559999999999999
     beta(0.4,0) c_e_residual(0.4,17)_ -0.39369999999999999
     beta(0.4,0) c_e_residual(0.4,18)_ 0.2213
     beta(0.4,0) c_e_residual(0.4,19)_ 0.30009999999999998
     beta(0.4,0) c_l_noncrossing.training(0.4,0)_ 0.58199999999999996
     beta(0.4,0) c_l_noncrossing.training(0.4,1)_ -1.5138
     beta(0.4,0) c_l_noncrossing.training(0.4,2)_ -0.81999999999999995
     beta(0.4,0) c_l_noncrossing.training(0.4,3)_ 0.98609999999999998
     beta(0.4,0) c_l_noncrossing.training(0.4,4)_ -1.5559000000000001
     beta(0.4,0) c_l_noncrossing.training(0.4,5)_ 0.20119999999999999
     beta(0.4,0) c_l_noncrossing.training(0.4,6)_ -0.72170000000000001
     beta(0.4,0) c_l_noncrossing.training(0.4,7)_ -0.0083999999999999995
     beta(0.4,0) c_l_noncrossing.training(0.4,8)_ 0.086099999999999996
     beta(0.4,0) c_l_noncrossing.training(0.4,9)_ 0.44319999999999998
     beta(0.4,0) c_l_noncrossing.training(0.4,10)_ 1.8677999999999999
     beta(0.4,0) c_l_noncrossing.training(0.4,11)_ -0.27560000000000001
     beta(0.4,0) c_l_noncrossing.training(0.4,12)_ 0.25519999999999998
     beta(0.4,0) c_l_noncrossing.training(0.4,13)_ 0.10630000000000001
     beta(0.4,0) c_l_noncrossing.training(0.4,14)_ 0.68369999999999997
     beta(0.4,0) c_l_noncrossing.training(0.4,15)_ 0.65810000000000002
     beta(0.4,0) c_l_noncrossing.training(0.4,16)_ -0.68559999999999999
     beta(0.4,0) c_l_noncrossing.training(0.4,17)_ 0.39369999999999999
     beta(0.4,0) c_l_noncrossing.training(0.4,18)_ -0.2213
     beta(0.4,0) c_l_noncrossing.training(0.4,19)_ -0.30009999999999998
     beta(0.4,1) c_e_residual(0.4,0)_ -0.89029999999999998
     beta(0.4,1) c_e_residual(0.4,1)_ 1.7365999999999999
     beta(0.4,1) c_e_residual(0.4,2)_ -0.127
     beta(0.4,1) c_e_residual(0.4,3)_ -0.7772
     beta(0.4,1) c_e_residual(0.4,4)_ 0.30909999999999999
     beta(0.4,1) c_e_residual(0.4,5)_ 0.55979999999999996
     beta(0.4,1) c_e_residual(0.4,6)_ 1.7710999999999999
     beta(0.4,1) c_e_residual(0.4,7)_ -0.012
     beta(0.4,1) c_e_residual(0.4,8)_ 0.0037000000000000002
     beta(0.4,1) c_e_residual(0.4,9)_ -0.1133
     beta(0.4,1) c_e_residual(0.4,10)_ -0.94099999999999995
     beta(0.4,1) c_e_residual(0.4,11)_ 0.071300000000000002
     beta(0.4,1) c_e_residual(0.4,12)_ -0.36749999999999999
     beta(0.4,1) c_e_residual(0.4,13)_ 0.13469999999999999
     beta(0.4,1) c_e_residual(0.4,14)_ -0.25729999999999997
     beta(0.4,1) c_e_residual(0.4,15)_ -1.3247
     beta(0.4,1) c_e_residual(0.4,16)_ 0.7419
     beta(0.4,1) c_e_residual(0.4,17)_ -0.32369999999999999
     beta(0.4,1) c_e_residual(0.4,18)_ 0.085300000000000001
     beta(0.4,1) c_e_residual(0.4,19)_ -1.4846999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,0)_ 0.89029999999999998
     beta(0.4,1) c_l_noncrossing.training(0.4,1)_ -1.7365999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,2)_ 0.127
     beta(0.4,1) c_l_noncrossing.training(0.4,3)_ 0.7772
     beta(0.4,1) c_l_noncrossing.training(0.4,4)_ -0.30909999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,5)_ -0.55979999999999996
     beta(0.4,1) c_l_noncrossing.training(0.4,6)_ -1.7710999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,7)_ 0.012
     beta(0.4,1) c_l_noncrossing.training(0.4,8)_ -0.0037000000000000002
     beta(0.4,1) c_l_noncrossing.training(0.4,9)_ 0.1133
     beta(0.4,1) c_l_noncrossing.training(0.4,10)_ 0.94099999999999995
     beta(0.4,1) c_l_noncrossing.training(0.4,11)_ -0.071300000000000002
     beta(0.4,1) c_l_noncrossing.training(0.4,12)_ 0.36749999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,13)_ -0.13469999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,14)_ 0.25729999999999997
     beta(0.4,1) c_l_noncrossing.training(0.4,15)_ 1.3247
     beta(0.4,1) c_l_noncrossing.training(0.4,16)_ -0.7419
     beta(0.4,1) c_l_noncrossing.training(0.4,17)_ 0.32369999999999999
     beta(0.4,1) c_l_noncrossing.training(0.4,18)_ -0.085300000000000001
     beta(0.4,1) c_l_noncrossing.training(0.4,19)_ 1.4846999999999999
     beta(0.4,2) c_e_residual(0.4,0)_ -1.0979000000000001
     beta(0.4,2) c_e_residual(0.4,1)_ 1.6222000000000001
     beta(0.4,2) c_e_residual(0.4,2)_ -0.98760000000000003
     beta(0.4,2) c_e_residual(0.4,3)_ 0.13439999999999999
     beta(0.4,2) c_e_residual(0.4,4)_ -0.51380000000000003
     beta(0.4,2) c_e_residual(0.4,5)_ 1.5851
     beta(0.4,2) c_e_residual(0.4,6)_ 2.4569000000000001
     beta(0.4,2) c_e_residual(0.4,7)_ -0.7409
     beta(0.4,2) c_e_residual(0.4,8)_ 0.46760000000000002
     beta(0.4,2) c_e_residual(0.4,9)_ 0.85019999999999996
     beta(0.4,2) c_e_residual(0.4,10)_ 0.13880000000000001
     beta(0.4,2) c_e_residual(0.4,11)_ 0.61329999999999996
     beta(0.4,2) c_e_residual(0.4,12)_ 0.46410000000000001
     beta(0.4,2) c_e_residual(0.4,13)_ 1.0448
     beta(0.4,2) c_e_residual(0.4,14)_ -0.037400000000000003
     beta(0.4,2) c_e_residual(0.4,15)_ -0.53590000000000004
     beta(0.4,2) c_e_residual(0.4,16)_ 0.74339999999999995
     beta(0.4,2) c_e_residual(0.4,17)_ 1.4984
     beta(0.4,2) c_e_residual(0.4,18)_ -0.2495
     beta(0.4,2) c_e_residual(0.4,19)_ -1.3619000000000001
     beta(0.4,2) c_l_noncrossing.training(0.4,0)_ 1.0979000000000001
     beta(0.4,2) c_l_noncrossing.training(0.4,1)_ -1.6222000000000001
     beta(0.4,2) c_l_noncrossing.training(0.4,2)_ 0.98760000000000003
     beta(0.4,2) c_l_noncrossing.training(0.4,3)_ -0.13439999999999999
     beta(0.4,2) c_l_noncrossing.training(0.4,4)_ 0.51380000000000003
     beta(0.4,2) c_l_noncrossing.training(0.4,5)_ -1.5851
     beta(0.4,2) c_l_noncrossing.training(0.4,6)_ -2.4569000000000001
     beta(0.4,2) c_l_noncrossing.training(0.4,7)_ 0.7409
     beta(0.4,2) c_l_noncrossing.training(0.4,8)_ -0.46760000000000002
     beta(0.4,2) c_l_noncrossing.training(0.4,9)_ -0.85019999999999996
     beta(0.4,2) c_l_noncrossing.training(0.4,10)_ -0.13880000000000001
     beta(0.4,2) c_l_noncrossing.training(0.4,11)_ -0.61329999999999996
     beta(0.4,2) c_l_noncrossing.training(0.4,12)_ -0.46410000000000001
     beta(0.4,2) c_l_noncrossing.training(0.4,13)_ -1.0448
     beta(0.4,2) c_l_noncrossing.training(0.4,14)_ 0.037400000000000003
     beta(0.4,2) c_l_noncrossing.training(0.4,15)_ 0.53590000000000004
     beta(0.4,2) c_l_noncrossing.training(0.4,16)_ -0.74339999999999995
     beta(0.4,2) c_l_noncrossing.training(0.4,17)_ -1.4984
     beta(0.4,2) c_l_noncrossing.training(0.4,18)_ 0.2495
     beta(0.4,2) c_l_noncrossing.training(0.4,19)_ 1.3619000000000001
     beta(0.5,0) c_e_residual(0.5,0)_ -0.58199999999999996
     beta(0.5,0) c_e_residual(0.5,1)_ 1.5138
     beta(0.5,0) c_e_residual(0.5,2)_ 0.81999999999999995
     beta(0.5,0) c_e_residual(0.5,3)_ -0.98609999999999998
     beta(0.5,0) c_e_residual(0.5,4)_ 1.5559000000000001
     beta(0.5,0) c_e_residual(0.5,5)_ -0.20119999999999999
     beta(0.5,0) c_e_residual(0.5,6)_ 0.72170000000000001
     beta(0.5,0) c_e_residual(0.5,7)_ 0.0083999999999999995
     beta(0.5,0) c_e_residual(0.5,8)_ -0.086099999999999996
     beta(0.5,0) c_e_residual(0.5,9)_ -0.44319999999999998
     beta(0.5,0) c_e_residual(0.5,10)_ -1.8677999999999999
     beta(0.5,0) c_e_residual(0.5,11)_ 0.27560000000000001
     beta(0.5,0) c_e_residual(0.5,12)_ -0.25519999999999998
     beta(0.5,0) c_e_residual(0.5,13)_ -0.10630000000000001
     beta(0.5,0) c_e_residual(0.5,14)_ -0.68369999999999997
     beta(0.5,0) c_e_residual(0.5,15)_ -0.65810000000000002
     beta(0.5,0) c_e_residual(0.5,16)_ 0.68559999999999999
     beta(0.5,0) c_e_residual(0.5,17)_ -0.39369999999999999
     beta(0.5,0) c_e_residual(0.5,18)_ 0.2213
     beta(0.5,0) c_e_residual(0.5,19)_ 0.30009999999999998
     beta(0.5,0) c_l_noncrossing.training(0.4,0)_ -0.58199999999999996
     beta(0.5,0) c_l_noncrossing.training(0.4,1)_ 1.5138
     beta(0.5,0) c_l_noncrossing.training(0.4,2)_ 0.81999999999999995
     beta(0.5,0) c_l_noncrossing.training(0.4,3)_ -0.98609999999999998
     beta(0.5,0) c_l_noncrossing.training(0.4,4)_ 1.5559000000000001
     beta(0.5,0) c_l_noncrossing.training(0.4,5)_ -0.20119999999999999
     beta(0.5,0) c_l_noncrossing.training(0.4,6)_ 0.72170000000000001
     beta(0.5,0) c_l_noncrossing.training(0.4,7)_ 0.0083999999999999995
     beta(0.5,0) c_l_noncrossing.training(0.4,8)_ -0.086099999999999996
     beta(0.5,0) c_l_noncrossing.training(0.4,9)_ -0.44319999999999998
     beta(0.5,0) c_l_noncrossing.training(0.4,10)_ -1.8677999999999999
     beta(0.5,0) c_l_noncrossing.training(0.4,11)_ 0.27560000000000001
     beta(0.5,0) c_l_noncrossing.training(0.4,12)_ -0.25519999999999998
     beta(0.5,0) c_l_noncrossing.training(0.4,13)_ -0.10630000000000001
     beta(0.5,0) c_l_noncrossing.training(0.4,14)_ -0.68369999999999997
     beta(0.5,0) c_l_noncrossing.training(0.4,15)_ -0.65810000000000002
     beta(0.5,0) c_l_noncrossing.training(0.4,16)_ 0.68559999999999999
     beta(0.5,0) c_l_noncrossing.training(0.4,17)_ -0.39369999999999999
     beta(0.5,0) c_l_noncrossing.training(0.4,18)_ 0.2213
     beta(0.5,0) c_l_noncrossing.training(0.4,19)_ 0.30009999999999998
     beta(0.5,0) c_l_noncrossing.training(0.5,0)_ 0.58199999999999996
     beta(0.5,0) c_l_noncrossing.training(0.5,1)_ -1.5138
     beta(0.5,0) c_l_noncrossing.training(0.5,2)_ -0.81999999999999995
     beta(0.5,0) c_l_noncrossing.training(0.5,3)_ 0.98609999999999998
     beta(0.5,0) c_l_noncrossing.training(0.5,4)_ -1.5559000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,5)_ 0.20119999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,6)_ -0.72170000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,7)_ -0.0083999999999999995
     beta(0.5,0) c_l_noncrossing.training(0.5,8)_ 0.086099999999999996
     beta(0.5,0) c_l_noncrossing.training(0.5,9)_ 0.44319999999999998
     beta(0.5,0) c_l_noncrossing.training(0.5,10)_ 1.8677999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,11)_ -0.27560000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,12)_ 0.25519999999999998
     beta(0.5,0) c_l_noncrossing.training(0.5,13)_ 0.10630000000000001
     beta(0.5,0) c_l_noncrossing.training(0.5,14)_ 0.68369999999999997
     beta(0.5,0) c_l_noncrossing.training(0.5,15)_ 0.65810000000000002
     beta(0.5,0) c_l_noncrossing.training(0.5,16)_ -0.68559999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,17)_ 0.39369999999999999
     beta(0.5,0) c_l_noncrossing.training(0.5,18)_ -0.2213
     beta(0.5,0) c_l_noncrossing.training(0.5,19)_ -0.30009999999999998
     beta(0.5,1) c_e_residual(0.5,0)_ -0.89029999999999998
     beta(0.5,1) c_e_residual(0.5,1)_ 1.7365999999999999
     beta(0.5,1) c_e_residual(0.5,2)_ -0.127
     beta(0.5,1) c_e_residual(0.5,3)_ -0.7772
     beta(0.5,1) c_e_residual(0.5,4)_ 0.30909999999999999
     beta(0.5,1) c_e_residual(0.5,5)_ 0.55979999999999996
     beta(0.5,1) c_e_residual(0.5,6)_ 1.7710999999999999
     beta(0.5,1) c_e_residual(0.5,7)_ -0.012
     beta(0.5,1) c_e_residual(0.5,8)_ 0.0037000000000000002
     beta(0.5,1) c_e_residual(0.5,9)_ -0.1133
     beta(0.5,1) c_e_residual(0.5,10)_ -0.94099999999999995
     beta(0.5,1) c_e_residual(0.5,11)_ 0.071300000000000002
     beta(0.5,1) c_e_residual(0.5,12)_ -0.36749999999999999
     beta(0.5,1) c_e_residual(0.5,13)_ 0.13469999999999999
     beta(0.5,1) c_e_residual(0.5,14)_ -0.25729999999999997
     beta(0.5,1) c_e_residual(0.5,15)_ -1.3247
     beta(0.5,1) c_e_residual(0.5,16)_ 0.7419
     beta(0.5,1) c_e_residual(0.5,17)_ -0.32369999999999999
     beta(0.5,1) c_e_residual(0.5,18)_ 0.085300000000000001
     beta(0.5,1) c_e_residual(0.5,19)_ -1.4846999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,0)_ -0.89029999999999998
     beta(0.5,1) c_l_noncrossing.training(0.4,1)_ 1.7365999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,2)_ -0.127
     beta(0.5,1) c_l_noncrossing.training(0.4,3)_ -0.7772
     beta(0.5,1) c_l_noncrossing.training(0.4,4)_ 0.30909999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,5)_ 0.55979999999999996
     beta(0.5,1) c_l_noncrossing.training(0.4,6)_ 1.7710999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,7)_ -0.012
     beta(0.5,1) c_l_noncrossing.training(0.4,8)_ 0.0037000000000000002
     beta(0.5,1) c_l_noncrossing.training(0.4,9)_ -0.1133
     beta(0.5,1) c_l_noncrossing.training(0.4,10)_ -0.94099999999999995
     beta(0.5,1) c_l_noncrossing.training(0.4,11)_ 0.071300000000000002
     beta(0.5,1) c_l_noncrossing.training(0.4,12)_ -0.36749999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,13)_ 0.13469999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,14)_ -0.25729999999999997
     beta(0.5,1) c_l_noncrossing.training(0.4,15)_ -1.3247
     beta(0.5,1) c_l_noncrossing.training(0.4,16)_ 0.7419
     beta(0.5,1) c_l_noncrossing.training(0.4,17)_ -0.32369999999999999
     beta(0.5,1) c_l_noncrossing.training(0.4,18)_ 0.085300000000000001
     beta(0.5,1) c_l_noncrossing.training(0.4,19)_ -1.4846999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,0)_ 0.89029999999999998
     beta(0.5,1) c_l_noncrossing.training(0.5,1)_ -1.7365999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,2)_ 0.127
     beta(0.5,1) c_l_noncrossing.training(0.5,3)_ 0.7772
     beta(0.5,1) c_l_noncrossing.training(0.5,4)_ -0.30909999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,5)_ -0.55979999999999996
     beta(0.5,1) c_l_noncrossing.training(0.5,6)_ -1.7710999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,7)_ 0.012
     beta(0.5,1) c_l_noncrossing.training(0.5,8)_ -0.0037000000000000002
     beta(0.5,1) c_l_noncrossing.training(0.5,9)_ 0.1133
     beta(0.5,1) c_l_noncrossing.training(0.5,10)_ 0.94099999999999995
     beta(0.5,1) c_l_noncrossing.training(0.5,11)_ -0.071300000000000002
     beta(0.5,1) c_l_noncrossing.training(0.5,12)_ 0.36749999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,13)_ -0.13469999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,14)_ 0.25729999999999997
     beta(0.5,1) c_l_noncrossing.training(0.5,15)_ 1.3247
     beta(0.5,1) c_l_noncrossing.training(0.5,16)_ -0.7419
     beta(0.5,1) c_l_noncrossing.training(0.5,17)_ 0.32369999999999999
     beta(0.5,1) c_l_noncrossing.training(0.5,18)_ -0.085300000000000001
     beta(0.5,1) c_l_noncrossing.training(0.5,19)_ 1.4846999999999999
     beta(0.5,2) c_e_residual(0.5,0)_ -1.0979000000000001
     beta(0.5,2) c_e_residual(0.5,1)_ 1.6222000000000001
     beta(0.5,2) c_e_residual(0.5,2)_ -0.98760000000000003
     beta(0.5,2) c_e_residual(0.5,3)_ 0.13439999999999999
     beta(0.5,2) c_e_residual(0.5,4)_ -0.51380000000000003
     beta(0.5,2) c_e_residual(0.5,5)_ 1.5851
     beta(0.5,2) c_e_residual(0.5,6)_ 2.4569000000000001
     beta(0.5,2) c_e_residual(0.5,7)_ -0.7409
     beta(0.5,2) c_e_residual(0.5,8)_ 0.46760000000000002
     beta(0.5,2) c_e_residual(0.5,9)_ 0.85019999999999996
     beta(0.5,2) c_e_residual(0.5,10)_ 0.13880000000000001
     beta(0.5,2) c_e_residual(0.5,11)_ 0.61329999999999996
     beta(0.5,2) c_e_residual(0.5,12)_ 0.46410000000000001
     beta(0.5,2) c_e_residual(0.5,13)_ 1.0448
     beta(0.5,2) c_e_residual(0.5,14)_ -0.037400000000000003
     beta(0.5,2) c_e_residual(0.5,15)_ -0.53590000000000004
     beta(0.5,2) c_e_residual(0.5,16)_ 0.74339999999999995
     beta(0.5,2) c_e_residual(0.5,17)_ 1.4984
     beta(0.5,2) c_e_residual(0.5,18)_ -0.2495
     beta(0.5,2) c_e_residual(0.5,19)_ -1.3619000000000001
     beta(0.5,2) c_l_noncrossing.training(0.4,0)_ -1.0979000000000001
     beta(0.5,2) c_l_noncrossing.training(0.4,1)_ 1.6222000000000001
     beta(0.5,2) c_l_noncrossing.training(0.4,2)_ -0.98760000000000003
     beta(0.5,2) c_l_noncrossing.training(0.4,3)_ 0.13439999999999999
     beta(0.5,2) c_l_noncrossing.training(0.4,4)_ -0.51380000000000003
     beta(0.5,2) c_l_noncrossing.training(0.4,5)_ 1.5851
     beta(0.5,2) c_l_noncrossing.training(0.4,6)_ 2.4569000000000001
     beta(0.5,2) c_l_noncrossing.training(0.4,7)_ -0.7409
     beta(0.5,2) c_l_noncrossing.training(0.4,8)_ 0.46760000000000002
     beta(0.5,2) c_l_noncrossing.training(0.4,9)_ 0.85019999999999996
     beta(0.5,2) c_l_noncrossing.training(0.4,10)_ 0.13880000000000001
     beta(0.5,2) c_l_noncrossing.training(0.4,11)_ 0.61329999999999996
     beta(0.5,2) c_l_noncrossing.training(0.4,12)_ 0.46410000000000001
     beta(0.5,2) c_l_noncrossing.training(0.4,13)_ 1.0448
     beta(0.5,2) c_l_noncrossing.training(0.4,14)_ -0.037400000000000003
     beta(0.5,2) c_l_noncrossing.training(0.4,15)_ -0.53590000000000004
     beta(0.5,2) c_l_noncrossing.training(0.4,16)_ 0.74339999999999995
     beta(0.5,2) c_l_noncrossing.training(0.4,17)_ 1.4984
     beta(0.5,2) c_l_noncrossing.training(0.4,18)_ -0.2495
     beta(0.5,2) c_l_noncrossing.training(0.4,19)_ -1.3619000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,0)_ 1.0979000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,1)_ -1.6222000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,2)_ 0.98760000000000003
     beta(0.5,2) c_l_noncrossing.training(0.5,3)_ -0.13439999999999999
     beta(0.5,2) c_l_noncrossing.training(0.5,4)_ 0.51380000000000003
     beta(0.5,2) c_l_noncrossing.training(0.5,5)_ -1.5851
     beta(0.5,2) c_l_noncrossing.training(0.5,6)_ -2.4569000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,7)_ 0.7409
     beta(0.5,2) c_l_noncrossing.training(0.5,8)_ -0.46760000000000002
     beta(0.5,2) c_l_noncrossing.training(0.5,9)_ -0.85019999999999996
     beta(0.5,2) c_l_noncrossing.training(0.5,10)_ -0.13880000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,11)_ -0.61329999999999996
     beta(0.5,2) c_l_noncrossing.training(0.5,12)_ -0.46410000000000001
     beta(0.5,2) c_l_noncrossing.training(0.5,13)_ -1.0448
     beta(0.5,2) c_l_noncrossing.training(0.5,14)_ 0.037400000000000003
     beta(0.5,2) c_l_noncrossing.training(0.5,15)_ 0.53590000000000004
     beta(0.5,2) c_l_noncrossing.training(0.5,16)_ -0.74339999999999995
     beta(0.5,2) c_l_noncrossing.training(0.5,17)_ -1.4984
     beta(0.5,2) c_l_noncrossing.training(0.5,18)_ 0.2495
     beta(0.5,2) c_l_noncrossing.training(0.5,19)_ 1.3619000000000001
     beta(0.6,0) c_e_residual(0.6,0)_ -0.58199999999999996
     beta(0.6,0) c_e_residual(0.6,1)_ 1.5138
     beta(0.6,0) c_e_residual(0.6,2)_ 0.81999999999999995
     beta(0.6,0) c_e_residual(0.6,3)_ -0.98609999999999998
     beta(0.6,0) c_e_residual(0.6,4)_ 1.5559000000000001
     beta(0.6,0) c_e_residual(0.6,5)_ -0.20119999999999999
     beta(0.6,0) c_e_residual(0.6,6)_ 0.72170000000000001
     beta(0.6,0) c_e_residual(0.6,7)_ 0.0083999999999999995
     beta(0.6,0) c_e_residual(0.6,8)_ -0.086099999999999996
     beta(0.6,0) c_e_residual(0.6,9)_ -0.44319999999999998
     beta(0.6,0) c_e_residual(0.6,10)_ -1.8677999999999999
     beta(0.6,0) c_e_residual(0.6,11)_ 0.27560000000000001
     beta(0.6,0) c_e_residual(0.6,12)_ -0.25519999999999998
     beta(0.6,0) c_e_residual(0.6,13)_ -0.10630000000000001
     beta(0.6,0) c_e_residual(0.6,14)_ -0.68369999999999997
     beta(0.6,0) c_e_residual(0.6,15)_ -0.65810000000000002
     beta(0.6,0) c_e_residual(0.6,16)_ 0.68559999999999999
     beta(0.6,0) c_e_residual(0.6,17)_ -0.39369999999999999
     beta(0.6,0) c_e_residual(0.6,18)_ 0.2213
     beta(0.6,0) c_e_residual(0.6,19)_ 0.30009999999999998
     beta(0.6,0) c_l_noncrossing.training(0.5,0)_ -0.58199999999999996
     beta(0.6,0) c_l_noncrossing.training(0.5,1)_ 1.5138
     beta(0.6,0) c_l_noncrossing.training(0.5,2)_ 0.81999999999999995
     beta(0.6,0) c_l_noncrossing.training(0.5,3)_ -0.98609999999999998
     beta(0.6,0) c_l_noncrossing.training(0.5,4)_ 1.5559000000000001
     beta(0.6,0) c_l_noncrossing.training(0.5,5)_ -0.20119999999999999
     beta(0.6,0) c_l_noncrossing.training(0.5,6)_ 0.72170000000000001
     beta(0.6,0) c_l_noncrossing.training(0.5,7)_ 0.0083999999999999995
     beta(0.6,0) c_l_noncrossing.training(0.5,8)_ -0.086099999999999996
     beta(0.6,0) c_l_noncrossing.training(0.5,9)_ -0.44319999999999998
     beta(0.6,0) c_l_noncrossing.training(0.5,10)_ -1.8677999999999999
     beta(0.6,0) c_l_noncrossing.training(0.5,11)_ 0.27560000000000001
     beta(0.6,0) c_l_noncrossing.training(0.5,12)_ -0.25519999999999998
     beta(0.6,0) c_l_noncrossing.training(0.5,13)_ -0.10630000000000001
     beta(0.6,0) c_l_noncrossing.training(0.5,14)_ -0.68369999999999997
     beta(0.6,0) c_l_noncrossing.training(0.5,15)_ -0.65810000000000002
     beta(0.6,0) c_l_noncrossing.training(0.5,16)_ 0.68559999999999999
     beta(0.6,0) c_l_noncrossing.training(0.5,17)_ -0.39369999999999999
     beta(0.6,0) c_l_noncrossing.training(0.5,18)_ 0.2213
     beta(0.6,0) c_l_noncrossing.training(0.5,19)_ 0.30009999999999998
     beta(0.6,1) c_e_residual(0.6,0)_ -0.89029999999999998
     beta(0.6,1) c_e_residual(0.6,1)_ 1.7365999999999999
     beta(0.6,1) c_e_residual(0.6,2)_ -0.127
     beta(0.6,1) c_e_residual(0.6,3)_ -0.7772
     beta(0.6,1) c_e_residual(0.6,4)_ 0.30909999999999999
     beta(0.6,1) c_e_residual(0.6,5)_ 0.55979999999999996
     beta(0.6,1) c_e_residual(0.6,6)_ 1.7710999999999999
     beta(0.6,1) c_e_residual(0.6,7)_ -0.012
     beta(0.6,1) c_e_residual(0.6,8)_ 0.0037000000000000002
     beta(0.6,1) c_e_residual(0.6,9)_ -0.1133
     beta(0.6,1) c_e_residual(0.6,10)_ -0.94099999999999995
     beta(0.6,1) c_e_residual(0.6,11)_ 0.071300000000000002
     beta(0.6,1) c_e_residual(0.6,12)_ -0.36749999999999999
     beta(0.6,1) c_e_residual(0.6,13)_ 0.13469999999999999
     beta(0.6,1) c_e_residual(0.6,14)_ -0.25729999999999997
     beta(0.6,1) c_e_residual(0.6,15)_ -1.3247
     beta(0.6,1) c_e_residual(0.6,16)_ 0.7419
     beta(0.6,1) c_e_residual(0.6,17)_ -0.32369999999999999
     beta(0.6,1) c_e_residual(0.6,18)_ 0.085300000000000001
     beta(0.6,1) c_e_residual(0.6,19)_ -1.4846999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,0)_ -0.89029999999999998
     beta(0.6,1) c_l_noncrossing.training(0.5,1)_ 1.7365999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,2)_ -0.127
     beta(0.6,1) c_l_noncrossing.training(0.5,3)_ -0.7772
     beta(0.6,1) c_l_noncrossing.training(0.5,4)_ 0.30909999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,5)_ 0.55979999999999996
     beta(0.6,1) c_l_noncrossing.training(0.5,6)_ 1.7710999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,7)_ -0.012
     beta(0.6,1) c_l_noncrossing.training(0.5,8)_ 0.0037000000000000002
     beta(0.6,1) c_l_noncrossing.training(0.5,9)_ -0.1133
     beta(0.6,1) c_l_noncrossing.training(0.5,10)_ -0.94099999999999995
     beta(0.6,1) c_l_noncrossing.training(0.5,11)_ 0.071300000000000002
     beta(0.6,1) c_l_noncrossing.training(0.5,12)_ -0.36749999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,13)_ 0.13469999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,14)_ -0.25729999999999997
     beta(0.6,1) c_l_noncrossing.training(0.5,15)_ -1.3247
     beta(0.6,1) c_l_noncrossing.training(0.5,16)_ 0.7419
     beta(0.6,1) c_l_noncrossing.training(0.5,17)_ -0.32369999999999999
     beta(0.6,1) c_l_noncrossing.training(0.5,18)_ 0.085300000000000001
     beta(0.6,1) c_l_noncrossing.training(0.5,19)_ -1.4846999999999999
     beta(0.6,2) c_e_residual(0.6,0)_ -1.0979000000000001
     beta(0.6,2) c_e_residual(0.6,1)_ 1.6222000000000001
     beta(0.6,2) c_e_residual(0.6,2)_ -0.98760000000000003
     beta(0.6,2) c_e_residual(0.6,3)_ 0.13439999999999999
     beta(0.6,2) c_e_residual(0.6,4)_ -0.51380000000000003
     beta(0.6,2) c_e_residual(0.6,5)_ 1.5851
     beta(0.6,2) c_e_residual(0.6,6)_ 2.4569000000000001
     beta(0.6,2) c_e_residual(0.6,7)_ -0.7409
     beta(0.6,2) c_e_residual(0.6,8)_ 0.46760000000000002
     beta(0.6,2) c_e_residual(0.6,9)_ 0.85019999999999996
     beta(0.6,2) c_e_residual(0.6,10)_ 0.13880000000000001
     beta(0.6,2) c_e_residual(0.6,11)_ 0.61329999999999996
     beta(0.6,2) c_e_residual(0.6,12)_ 0.46410000000000001
     beta(0.6,2) c_e_residual(0.6,13)_ 1.0448
     beta(0.6,2) c_e_residual(0.6,14)_ -0.037400000000000003
     beta(0.6,2) c_e_residual(0.6,15)_ -0.53590000000000004
     beta(0.6,2) c_e_residual(0.6,16)_ 0.74339999999999995
     beta(0.6,2) c_e_residual(0.6,17)_ 1.4984
     beta(0.6,2) c_e_residual(0.6,18)_ -0.2495
     beta(0.6,2) c_e_residual(0.6,19)_ -1.3619000000000001
     beta(0.6,2) c_l_noncrossing.training(0.5,0)_ -1.0979000000000001
     beta(0.6,2) c_l_noncrossing.training(0.5,1)_ 1.6222000000000001
     beta(0.6,2) c_l_noncrossing.training(0.5,2)_ -0.98760000000000003
     beta(0.6,2) c_l_noncrossing.training(0.5,3)_ 0.13439999999999999
     beta(0.6,2) c_l_noncrossing.training(0.5,4)_ -0.51380000000000003
     beta(0.6,2) c_l_noncrossing.training(0.5,5)_ 1.5851
     beta(0.6,2) c_l_noncrossing.training(0.5,6)_ 2.4569000000000001
     beta(0.6,2) c_l_noncrossing.training(0.5,7)_ -0.7409
     beta(0.6,2) c_l_noncrossing.training(0.5,8)_ 0.46760000000000002
     beta(0.6,2) c_l_noncrossing.training(0.5,9)_ 0.85019999999999996
     beta(0.6,2) c_l_noncrossing.training(0.5,10)_ 0.13880000000000001
     beta(0.6,2) c_l_noncrossing.training(0.5,11)_ 0.61329999999999996
     beta(0.6,2) c_l_noncrossing.training(0.5,12)_ 0.46410000000000001
     beta(0.6,2) c_l_noncrossing.training(0.5,13)_ 1.0448
     beta(0.6,2) c_l_noncrossing.training(0.5,14)_ -0.037400000000000003
     beta(0.6,2) c_l_noncrossing.training(0.5,15)_ -0.53590000000000004
     beta(0.6,2) c_l_noncrossing.training(0.5,16)_ 0.74339999999999995
     beta(0.6,2) c_l_noncrossing.training(0.5,17)_ 1.4984
     beta(0.6,2) c_l_noncrossing.training(0.5,18)_ -0.2495
     beta(0.6,2) c_l_noncrossing.training(0.5,19)_ -1.3619000000000001
     above(0.4,0) objective 0.40000000000000002
     above(0.4,0) c_e_residual(0.4,0)_ 1
     above(0.4,1) objective 0.40000000000000002
     above(0.4,1) c_e_residual(0.4,1)_ 1
     above(0.4,2) objective 0.40000000000000002
     above(0.4,2) c_e_residual(0.4,2)_ 1
     above(0.4,3) objective 0.40000000000000002
     above(0.4,3) c_e_residual(0.4,3)_ 1
     above(0.4,4) objective 0.40000000000000002
     above(0.4,4) c_e_residual(0.4,4)_ 1
     above(0.4,5) objective 0.40000000000000002
     above(0.4,5) c_e_residual(0.4,5)_ 1
     above(0.4,6) objective 0.40000000000000002
     above(0.4,6) c_e_residual(0.4,6)_ 1
     above(0.4,7) objective 0.40000000000000002
     above(0.4,7) c_e_residual(0.4,7)_ 1
     above(0.4,8) objective 0.40000000000000002
     above(0.4,8) c_e_residual(0.4,8)_ 1
     above(0.4,9) objective 0.40000000000000002
     above(0.4,9) c_e_residual(0.4,9)_ 1
     above(0.4,10) objective 0.40000000000000002
     above(0.4,10) c_e_residual(0.4,10)_ 1
     above(0.4,11) objective 0.40000000000000002
     above(0.4,11) c_e_residual(0.4,11)_ 1
     above(0.4,12) objective 0.40000000000000002
     above(0.4,12) c_e_residual(0.4,12)_ 1
     above(0.4,13) objective 0.40000000000000002
     above(0.4,13) c_e_residual(0.4,13)_ 1
     above(0.4,14) objective 0.40000000000000002
     above(0.4,14) c_e_residual(0.4,14)_ 1
     above(0.4,15) objective 0.40000000000000002
     above(0.4,15) c_e_residual(0.4,15)_ 1
     above(0.4,16) objective 0.40000000000000002
     above(0.4,16) c_e_residual(0.4,16)_ 1
     above(0.4,17) objective 0.40000000000000002
     above(0.4,17) c_e_residual(0.4,17)_ 1
     above(0.4,18) objective 0.40000000000000002
     above(0.4,18) c_e_residual(0.4,18)_ 1
     above(0.4,19) objective 0.40000000000000002
     above(0.4,19) c_e_residual(0.4,19)_ 1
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
     above(0.6,0) objective 0.59999999999999998
     above(0.6,0) c_e_residual(0.6,0)_ 1
     above(0.6,1) objective 0.59999999999999998
     above(0.6,1) c_e_residual(0.6,1)_ 1
     above(0.6,2) objective 0.59999999999999998
     above(0.6,2) c_e_residual(0.6,2)_ 1
     above(0.6,3) objective 0.59999999999999998
     above(0.6,3) c_e_residual(0.6,3)_ 1
     above(0.6,4) objective 0.59999999999999998
     above(0.6,4) c_e_residual(0.6,4)_ 1
     above(0.6,5) objective 0.59999999999999998
     above(0.6,5) c_e_residual(0.6,5)_ 1
     above(0.6,6) objective 0.59999999999999998
     above(0.6,6) c_e_residual(0.6,6)_ 1
     above(0.6,7) objective 0.59999999999999998
     above(0.6,7) c_e_residual(0.6,7)_ 1
     above(0.6,8) objective 0.59999999999999998
     above(0.6,8) c_e_residual(0.6,8)_ 1
     above(0.6,9) objective 0.59999999999999998
     above(0.6,9) c_e_residual(0.6,9)_ 1
     above(0.6,10) objective 0.59999999999999998
     above(0.6,10) c_e_residual(0.6,10)_ 1
     above(0.6,11) objective 0.59999999999999998
     above(0.6,11) c_e_residual(0.6,11)_ 1
     above(0.6,12) objective 0.59999999999999998
     above(0.6,12) c_e_residual(0.6,12)_ 1
     above(0.6,13) objective 0.59999999999999998
     above(0.6,13) c_e_residual(0.6,13)_ 1
     above(0.6,14) objective 0.59999999999999998
     above(0.6,14) c_e_residual(0.6,14)_ 1
     above(0.6,15) objective 0.59999999999999998
     above(0.6,15) c_e_residual(0.6,15)_ 1
     above(0.6,16) objective 0.59999999999999998
     above(0.6,16) c_e_residual(0.6,16)_ 1
     above(0.6,17) objective 0.59999999999999998
     above(0.6,17) c_e_residual(0.6,17)_ 1
     above(0.6,18) objective 0.59999999999999998
     above(0.6,18) c_e_residual(0.6,18)_ 1
     above(0.6,19) objective 0.59999999999999998
     above(0.6,19) c_e_residual(0.6,19)_ 1
     below(0.4,0) objective 0.59999999999999998
     below(0.4,0) c_e_residual(0.4,0)_ -1
     below(0.4,1) objective 0.59999999999999998
     below(0.4,1) c_e_residual(0.4,1)_ -1
     below(0.4,2) objective 0.59999999999999998
     below(0.4,2) c_e_residual(0.4,2)_ -1
     below(0.4,3) objective 0.59999999999999998
     below(0.4,3) c_e_residual(0.4,3)_ -1
     below(0.4,4) objective 0.59999999999999998
     below(0.4,4) c_e_residual(0.4,4)_ -1
     below(0.4,5) objective 0.59999999999999998
     below(0.4,5) c_e_residual(0.4,5)_ -1
     below(0.4,6) objective 0.59999999999999998
     below(0.4,6) c_e_residual(0.4,6)_ -1
     below(0.4,7) objective 0.59999999999999998
     below(0.4,7) c_e_residual(0.4,7)_ -1
     below(0.4,8) objective 0.59999999999999998
     below(0.4,8) c_e_residual(0.4,8)_ -1
     below(0.4,9) objective 0.59999999999999998
     below(0.4,9) c_e_residual(0.4,9)_ -1
     below(0.4,10) objective 0.59999999999999998
     below(0.4,10) c_e_residual(0.4,10)_ -1
     below(0.4,11) objective 0.59999999999999998
     below(0.4,11) c_e_residual(0.4,11)_ -1
     below(0.4,12) objective 0.59999999999999998
     below(0.4,12) c_e_residual(0.4,12)_ -1
     below(0.4,13) objective 0.59999999999999998
     below(0.4,13) c_e_residual(0.4,13)_ -1
     below(0.4,14) objective 0.59999999999999998
     below(0.4,14) c_e_residual(0.4,14)_ -1
     below(0.4,15) objective 0.59999999999999998
     below(0.4,15) c_e_residual(0.4,15)_ -1
     below(0.4,16) objective 0.59999999999999998
     below(0.4,16) c_e_residual(0.4,16)_ -1
     below(0.4,17) objective 0.59999999999999998
     below(0.4,17) c_e_residual(0.4,17)_ -1
     below(0.4,18) objective 0.59999999999999998
     below(0.4,18) c_e_residual(0.4,18)_ -1
     below(0.4,19) objective 0.59999999999999998
     below(0.4,19) c_e_residual(0.4,19)_ -1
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
     below(0.6,0) objective 0.40000000000000002
     below(0.6,0) c_e_residual(0.6,0)_ -1
     below(0.6,1) objective 0.40000000000000002
     below(0.6,1) c_e_residual(0.6,1)_ -1
     below(0.6,2) objective 0.40000000000000002
     below(0.6,2) c_e_residual(0.6,2)_ -1
     below(0.6,3) objective 0.40000000000000002
     below(0.6,3) c_e_residual(0.6,3)_ -1
     below(0.6,4) objective 0.40000000000000002
     below(0.6,4) c_e_residual(0.6,4)_ -1
     below(0.6,5) objective 0.40000000000000002
     below(0.6,5) c_e_residual(0.6,5)_ -1
     below(0.6,6) objective 0.40000000000000002
     below(0.6,6) c_e_residual(0.6,6)_ -1
     below(0.6,7) objective 0.40000000000000002
     below(0.6,7) c_e_residual(0.6,7)_ -1
     below(0.6,8) objective 0.40000000000000002
     below(0.6,8) c_e_residual(0.6,8)_ -1
     below(0.6,9) objective 0.40000000000000002
     below(0.6,9) c_e_residual(0.6,9)_ -1
     below(0.6,10) objective 0.40000000000000002
     below(0.6,10) c_e_residual(0.6,10)_ -1
     below(0.6,11) objective 0.40000000000000002
     below(0.6,11) c_e_residual(0.6,11)_ -1
     below(0.6,12) objective 0.40000000000000002
     below(0.6,12) c_e_residual(0.6,12)_ -1
     below(0.6,13) objective 0.40000000000000002
     below(0.6,13) c_e_residual(0.6,13)_ -1
     below(0.6,14) objective 0.40000000000000002
     below(0.6,14) c_e_residual(0.6,14)_ -1
     below(0.6,15) objective 0.40000000000000002
     below(0.6,15) c_e_residual(0.6,15)_ -1
     below(0.6,16) objective 0.40000000000000002
     below(0.6,16) c_e_residual(0.6,16)_ -1
     below(0.6,17) objective 0.40000000000000002
     below(0.6,17) c_e_residual(0.6,17)_ -1
     below(0.6,18) objective 0.40000000000000002
     below(0.6,18) c_e_residual(0.6,18)_ -1
     below(0.6,19) objective 0.40000000000000002
     below(0.6,19) c_e_residual(0.6,19)_ -1
RHS
     RHS c_e_residual(0.4,0)_ 0.7611
     RHS c_e_residual(0.4,1)_ 2.3978999999999999
     RHS c_e_residual(0.4,2)_ 1.2661
     RHS c_e_residual(0.4,3)_ 1.897
     RHS c_e_residual(0.4,4)_ 3.1135000000000002
     RHS c_e_residual(0.4,5)_ 2.4472
     RHS c_e_residual(0.4,6)_ 2.5937999999999999
     RHS c_e_residual(0.4,7)_ 0.73070000000000002
     RHS c_e_residual(0.4,8)_ 1.0096000000000001
     RHS c_e_residual(0.4,9)_ 1.9251
     RHS c_e_residual(0.4,10)_ -1.5443
     RHS c_e_residual(0.4,11)_ 1.3301000000000001
     RHS c_e_residual(0.4,12)_ 2.6533000000000002
     RHS c_e_residual(0.4,13)_ -0.23960000000000001
     RHS c_e_residual(0.4,14)_ -0.82530000000000003
     RHS c_e_residual(0.4,15)_ 1.0491999999999999
     RHS c_e_residual(0.4,16)_ 1.9723999999999999
     RHS c_e_residual(0.4,17)_ 2.7191000000000001
     RHS c_e_residual(0.4,18)_ -1.119
     RHS c_e_residual(0.4,19)_ 2.0954000000000002
     RHS c_e_residual(0.5,0)_ 0.7611
     RHS c_e_residual(0.5,1)_ 2.3978999999999999
     RHS c_e_residual(0.5,2)_ 1.2661
     RHS c_e_residual(0.5,3)_ 1.897
     RHS c_e_residual(0.5,4)_ 3.1135000000000002
     RHS c_e_residual(0.5,5)_ 2.4472
     RHS c_e_residual(0.5,6)_ 2.5937999999999999
     RHS c_e_residual(0.5,7)_ 0.73070000000000002
     RHS c_e_residual(0.5,8)_ 1.0096000000000001
     RHS c_e_residual(0.5,9)_ 1.9251
     RHS c_e_residual(0.5,10)_ -1.5443
     RHS c_e_residual(0.5,11)_ 1.3301000000000001
     RHS c_e_residual(0.5,12)_ 2.6533000000000002
     RHS c_e_residual(0.5,13)_ -0.23960000000000001
     RHS c_e_residual(0.5,14)_ -0.82530000000000003
     RHS c_e_residual(0.5,15)_ 1.0491999999999999
     RHS c_e_residual(0.5,16)_ 1.9723999999999999
     RHS c_e_residual(0.5,17)_ 2.7191000000000001
     RHS c_e_residual(0.5,18)_ -1.119
     RHS c_e_residual(0.5,19)_ 2.0954000000000002
     RHS c_e_residual(0.6,0)_ 0.7611
     RHS c_e_residual(0.6,1)_ 2.3978999999999999
     RHS c_e_residual(0.6,2)_ 1.2661
     RHS c_e_residual(0.6,3)_ 1.897
     RHS c_e_residual(0.6,4)_ 3.1135000000000002
     RHS c_e_residual(0.6,5)_ 2.4472
     RHS c_e_residual(0.6,6)_ 2.5937999999999999
     RHS c_e_residual(0.6,7)_ 0.73070000000000002
     RHS c_e_residual(0.6,8)_ 1.0096000000000001
     RHS c_e_residual(0.6,9)_ 1.9251
     RHS c_e_residual(0.6,10)_ -1.5443
     RHS c_e_residual(0.6,11)_ 1.3301000000000001
     RHS c_e_residual(0.6,12)_ 2.6533000000000002
     RHS c_e_residual(0.6,13)_ -0.23960000000000001
     RHS c_e_residual(0.6,14)_ -0.82530000000000003
     RHS c_e_residual(0.6,15)_ 1.0491999999999999
     RHS c_e_residual(0.6,16)_ 1.9723999999999999
     RHS c_e_residual(0.6,17)_ 2.7191000000000001
     RHS c_e_residual(0.6,18)_ -1.119
     RHS c_e_residual(0.6,19)_ 2.0954000000000002
     RHS c_l_noncrossing.training(0.4,0)_ 0
     RHS c_l_noncrossing.training(0.4,1)_ 0
     RHS c_l_noncrossing.training(0.4,2)_ 0
     RHS c_l_noncrossing.training(0.4,3)_ 0
     RHS c_l_noncrossing.training(0.4,4)_ 0
     RHS c_l_noncrossing.training(0.4,5)_ 0
     RHS c_l_noncrossing.training(0.4,6)_ 0
     RHS c_l_noncrossing.training(0.4,7)_ 0
     RHS c_l_noncrossing.training(0.4,8)_ 0
     RHS c_l_noncrossing.training(0.4,9)_ 0
     RHS c_l_noncrossing.training(0.4,10)_ 0
     RHS c_l_noncrossing.training(0.4,11)_ 0
     RHS c_l_noncrossing.training(0.4,12)_ 0
     RHS c_l_noncrossing.training(0.4,13)_ 0
     RHS c_l_noncrossing.training(0.4,14)_ 0
     RHS c_l_noncrossing.training(0.4,15)_ 0
     RHS c_l_noncrossing.training(0.4,16)_ 0
     RHS c_l_noncrossing.training(0.4,17)_ 0
     RHS c_l_noncrossing.training(0.4,18)_ 0
     RHS c_l_noncrossing.training(0.4,19)_ 0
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
BOUNDS
 FR BOUND intercept(0.4)
 FR BOUND intercept(0.5)
 FR BOUND intercept(0.6)
 FR BOUND beta(0.4,0)
 FR BOUND beta(0.4,1)
 FR BOUND beta(0.4,2)
 FR BOUND beta(0.5,0)
 FR BOUND beta(0.5,1)
 FR BOUND beta(0.5,2)
 FR BOUND beta(0.6,0)
 FR BOUND beta(0.6,1)
 FR BOUND beta(0.6,2)
 LO BOUND above(0.4,0) 0
 LO BOUND above(0.4,1) 0
 LO BOUND above(0.4,2) 0
 LO BOUND above(0.4,3) 0
 LO BOUND above(0.4,4) 0
 LO BOUND above(0.4,5) 0
 LO BOUND above(0.4,6) 0
 LO BOUND above(0.4,7) 0
 LO BOUND above(0.4,8) 0
 LO BOUND above(0.4,9) 0
 LO BOUND above(0.4,10) 0
 LO BOUND above(0.4,11) 0
 LO BOUND above(0.4,12) 0
 LO BOUND above(0.4,13) 0
 LO BOUND above(0.4,14) 0
 LO BOUND above(0.4,15) 0
 LO BOUND above(0.4,16) 0
 LO BOUND above(0.4,17) 0
 LO BOUND above(0.4,18) 0
 LO BOUND above(0.4,19) 0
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
 LO BOUND above(0.6,0) 0
 LO BOUND above(0.6,1) 0
 LO BOUND above(0.6,2) 0
 LO BOUND above(0.6,3) 0
 LO BOUND above(0.6,4) 0
 LO BOUND above(0.6,5) 0
 LO BOUND above(0.6,6) 0
 LO BOUND above(0.6,7) 0
 LO BOUND above(0.6,8) 0
 LO BOUND above(0.6,9) 0
 LO BOUND above(0.6,10) 0
 LO BOUND above(0.6,11) 0
 LO BOUND above(0.6,12) 0
 LO BOUND above(0.6,13) 0
 LO BOUND above(0.6,14) 0
 LO BOUND above(0.6,15) 0
 LO BOUND above(0.6,16) 0
 LO BOUND above(0.6,17) 0
 LO BOUND above(0.6,18) 0
 LO BOUND above(0.6,19) 0
 LO BOUND below(0.4,0) 0
 LO BOUND below(0.4,1) 0
 LO BOUND below(0.4,2) 0
 LO BOUND below(0.4,3) 0
 LO BOUND below(0.4,4) 0
 LO BOUND below(0.4,5) 0
 LO BOUND below(0.4,6) 0
 LO BOUND below(0.4,7) 0
 LO BOUND below(0.4,8) 0
 LO BOUND below(0.4,9) 0
 LO BOUND below(0.4,10) 0
 LO BOUND below(0.4,11) 0
 LO BOUND below(0.4,12) 0
 LO BOUND below(0.4,13) 0
 LO BOUND below(0.4,14) 0
 LO BOUND below(0.4,15) 0
 LO BOUND below(0.4,16) 0
 LO BOUND below(0.4,17) 0
 LO BOUND below(0.4,18) 0
 LO BOUND below(0.4,19) 0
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
 LO BOUND below(0.6,0) 0
 LO BOUND below(0.6,1) 0
 LO BOUND below(0.6,2) 0
 LO BOUND below(0.6,3) 0
 LO BOUND below(0.6,4) 0
 LO BOUND below(0.6,5) 0
 LO BOUND below(0.6,6) 0
 LO BOUND below(0.6,7) 0
 LO BOUND below(0.6,8) 0
 LO BOUND below(0.6,9) 0
 LO BOUND below(0.6,10) 0
 LO BOUND below(0.6,11) 0
 LO BOUND below(0.6,12) 0
 LO BOUND below(0.6,13) 0
 LO BOUND below(0.6,14) 0
 LO BOUND below(0.6,15) 0
 LO BOUND below(0.6,16) 0
 LO BOUND below(0.6,17) 0
 LO BOUND below(0.6,18) 0
 LO BOUND below(0.6,19) 0
ENDATA
